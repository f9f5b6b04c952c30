//! Document URIs, and their conversion to and from paths.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::source::Origin;

/// A document's URI. It is kept as the client spelt it, since the client expects the same back and
/// not all escape alike.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Uri(String);

impl Uri {
    pub fn of_path(path: &Path) -> Self {
        let mut uri = String::from(if path.starts_with("/") { "file://" } else { "file:///" });
        for &byte in path.as_os_str().as_encoded_bytes() {
            match byte {
                b'\\' if cfg!(windows) => uri.push('/'),
                _ if byte.is_ascii_alphanumeric() || b"/:-._~".contains(&byte) => {
                    uri.push(byte.into())
                }
                _ => uri += &format!("%{byte:02X}"),
            }
        }
        Self(uri)
    }

    /// The origin that the URI names. One that is not a local file is named by its last segment.
    pub fn origin(&self) -> Origin {
        let (scheme, rest) = self.0.split_once(':').unwrap_or(("", &self.0));
        let rest = rest.split(['?', '#']).next().unwrap_or_default();
        let local = match rest.strip_prefix("//") {
            Some(with_host) => with_host.strip_prefix("localhost").unwrap_or(with_host),
            None => rest,
        };
        if scheme.eq_ignore_ascii_case("file") && local.starts_with('/') {
            return Origin::File(path(percent_decode(local)));
        }
        let name = percent_decode(rest.rsplit('/').next().unwrap_or_default());
        Origin::Memory(String::from_utf8_lossy(&name).into_owned())
    }
}

fn percent_decode(text: &str) -> Vec<u8> {
    let mut parts = text.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(part[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(part.bytes())),
        }
    }
    bytes
}

#[cfg(unix)]
fn path(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

/// Converts a URI's path to the system's: `/C:/folder` is `C:/folder`.
#[cfg(not(unix))]
fn path(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).trim_start_matches('/').into()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn any_spelling_leads_to_the_file() {
        let path = Path::new("/é 100%/a#.wld");
        let spellings = ["file:/é 100%/a%23.wld", "FILE://localhost/%c3%a9%20100%25/a%23.wld#top"];
        for uri in spellings.map(|text| Uri(text.into())).into_iter().chain([Uri::of_path(path)]) {
            assert_eq!(uri.origin(), Origin::File(path.into()), "{uri:?}");
        }
    }

    #[test]
    fn other_documents_have_only_a_name() {
        for text in
            ["untitled:a%20b.wld", "vfs://host/folder/a%20b.wld?x=/y", "file://host/a b.wld"]
        {
            assert_eq!(Uri(text.into()).origin(), Origin::Memory("a b.wld".into()));
        }
    }
}
