//! Many games at once: trials and tournaments.
