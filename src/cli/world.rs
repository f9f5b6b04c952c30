//! `pils world`: builds a world, and shows its board as text, JSON or PNG.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::console::{Console, ExitStatus, Failure};
use super::load;
use crate::api::Settings;
use crate::art;
use crate::design::{Reachability, Route, RouteVerdict, glyph};
use crate::game::{Board, Position, World};
use crate::i18n::{Language, msg, tr};
use crate::language::{ProgramKind, Square};
use crate::source::{FileError, save_bytes};

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    seed: i32,
    #[arg(long, value_name = "OUT")]
    png: Option<PathBuf>,
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Summary {
    size: u32,
    squares: Vec<Vec<&'static str>>,
    reachable: bool,
    shortest: Option<u32>,
    in_time: bool,
    /// Whether the result is certain. False when the search for a route met its limit, so a better
    /// one may exist.
    exact: bool,
}

impl Summary {
    fn of(world: &World) -> Self {
        let size = world.board.side();
        let reachability = Reachability::of_uncancellable(world);
        let names = |column: &[Square]| column.iter().map(|square| square.name()).collect();
        let shortest = reachability.route().map(Route::turns);
        Self {
            size,
            squares: world.board.squares().chunks(size as usize).map(names).collect(),
            reachable: matches!(
                reachability.verdict,
                RouteVerdict::Won(_) | RouteVerdict::TooLong(_)
            ),
            shortest,
            in_time: reachability.is_in_time(),
            exact: reachability.is_exact,
        }
    }
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let program = load::program(&arguments.file, ProgramKind::World)?;
    let built = program.build_world(&Settings { seed: arguments.seed, ..console.settings() })?;
    console.report_problems(&built.problems());
    // Drawing and the search for a route are not in the public API.
    let world = built.0;
    if let Some(output) = &arguments.png {
        save_picture(&world.board, output, &arguments.file)?;
    }
    match (arguments.json, arguments.png) {
        (true, _) => console.json(&Summary::of(&world)),
        (false, Some(_)) => Ok(()),
        (false, None) => console.write(|output| {
            draw(&world.board, console.language, output)?;
            let verdict = Reachability::of_uncancellable(&world).headline().text(console.language);
            writeln!(output, "{verdict}. {}", tr!(console.language, "design-left-out"))
        }),
    }
}

fn save_picture(board: &Board, output: &Path, input: &Path) -> Result<(), Failure> {
    if output.canonicalize().is_ok_and(|path| input.canonicalize().is_ok_and(|same| same == path)) {
        let name = output.display().to_string();
        return Err(Failure::Message(ExitStatus::Usage, msg!("design-png-is-world", name = name)));
    }
    let picture = art::png(board).map_err(|error| FileError::writing(output, &error))?;
    Ok(save_bytes(output, &picture)?)
}

/// Draws a board as text: north at the top, with the axes and a key.
fn draw(board: &Board, language: Language, output: &mut dyn Write) -> io::Result<()> {
    const LABEL_EVERY: usize = 5;
    let side = board.side().cast_signed();
    let width = (side - 1).to_string().len();
    for y in (0..side).rev() {
        let row: String =
            (0..side).flat_map(|x| [' ', glyph(board.get(Position::new(x, y)))]).collect();
        writeln!(output, "{y:>width$} {row}")?;
    }
    let labels = (0..side).step_by(LABEL_EVERY).map(|x| format!("{x:<0$}", 2 * LABEL_EVERY));
    writeln!(output, "{:width$}  {}\n", "", labels.collect::<String>().trim_end())?;
    let present: BTreeSet<_> = board.squares().iter().copied().collect();
    let key = present.into_iter().map(|s| format!("{} {}", glyph(s), s.label().text(language)));
    writeln!(output, "{}", key.collect::<Vec<_>>().join("   "))
}
