//! `pils world`

use super::console::{Console, Failure, Status};

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments, _: &Console) -> Result<(), Failure> {
    Err(Failure::Silent(Status::Usage))
}
