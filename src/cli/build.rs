//! `pils build`

use super::console::{Console, Failure, Status};

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments, _: &Console) -> Result<(), Failure> {
    Err(Failure::Silent(Status::Usage))
}

/// `pils -i FILE -o OUT`. The caller prints `OK` or `KO`.
pub fn for_course(_: &std::path::Path, _: &std::path::Path, _: &Console) -> Result<(), Failure> {
    Err(Failure::Silent(Status::Usage))
}
