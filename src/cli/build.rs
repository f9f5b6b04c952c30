//! `pils build`, and the course's `pils -i FILE -o OUT`: exports a program for the brick.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::console::{Console, ExitStatus, Failure};
use super::load;
use crate::api::{ErrorKind, Export, Program, Settings};
use crate::check::Compiled;
use crate::companions::{self, Dialect};
use crate::i18n::{msg, tr};
use crate::language::{ProgramKind, limits};
use crate::nxt::{self, Port, Robot, Target};
use crate::source::{Origin, save_bytes, save_with};

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    #[arg(short, value_name = "OUT")]
    output: Option<PathBuf>,
    #[arg(long)]
    target: Option<Target>,
    #[arg(long, value_name = "W")]
    world: Option<PathBuf>,
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    seed: i32,
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(limits::TURNS)))]
    turns: Option<u32>,
    #[arg(long)]
    no_optimize: bool,
    #[command(flatten)]
    robot: RobotArguments,
}

#[derive(clap::Args)]
#[command(next_help_heading = "robot")]
struct RobotArguments {
    #[arg(long, value_name = "PORT", ignore_case = true, default_value = Robot::default().left.name())]
    left: Port,
    #[arg(long, value_name = "PORT", ignore_case = true, default_value = Robot::default().right.name())]
    right: Port,
    #[arg(long, value_name = "MM", default_value_t = Robot::default().wheel)]
    wheel: f64,
    #[arg(long, value_name = "MM", default_value_t = Robot::default().track)]
    track: f64,
    #[arg(long, value_name = "MM", default_value_t = Robot::default().square)]
    square: f64,
    #[arg(long, value_name = "PERCENT", default_value_t = Robot::default().power)]
    power: u8,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    if let Some(dialect) = companions::of_path(&arguments.file) {
        return write_listing(dialect, &arguments, console);
    }
    let RobotArguments { left, right, wheel, track, square, power } = arguments.robot;
    let robot = Robot { left, right, wheel, track, square, power };
    if let Some(mistake) = robot.settings_error() {
        return Err(Failure::Message(ExitStatus::Usage, mistake));
    }
    let source = load::any_source(&arguments.file)?;
    let compiled = source.compiled();
    if let Some(output) = &arguments.output {
        check_output_is_not_source(output, &compiled, arguments.world.as_deref())?;
    }
    let mut settings = Settings {
        seed: arguments.seed,
        turns: arguments.turns,
        optimize_export: !arguments.no_optimize,
        robot,
        ..console.settings()
    };
    let (program, default_target) = match &arguments.world {
        Some(world) => {
            drop(compiled);
            let strategy = source.compile_without_imports()?;
            strategy.of_kind(ProgramKind::Strategy)?;
            settings.world = Some(load::program(world, ProgramKind::World)?);
            (strategy, Target::Robot)
        }
        None => {
            let target = Target::default_for(&compiled);
            (Program::new(compiled)?, target)
        }
    };
    let target = arguments.target.unwrap_or(default_target);
    let export = match target {
        Target::Robot => program.export_robot(&settings),
        Target::Stream => program.export_stream(&settings),
    };
    if export.as_ref().err().is_none_or(|error| error.kind() == ErrorKind::TooLarge) {
        console.report_problems(&program.warnings());
    }
    let export = export?;
    let Some(output) = &arguments.output else {
        return console.write(|output| output.write_all(export.nbc.as_bytes()));
    };
    save(&export, output)?;
    console.eprint(&tr!(
        console.language,
        "nxt-built",
        target = target.name(),
        file = export.rxe.len(),
        memory = export.memory,
        limit = export.memory_limit
    ));
    Ok(())
}

/// Writes a companion program's intermediate listing.
fn write_listing(
    dialect: Dialect,
    arguments: &Arguments,
    console: &Console,
) -> Result<(), Failure> {
    let file = &arguments.file;
    if !dialect.info().has_listing {
        let name = file.display().to_string();
        let refusal = msg!("companion-no-listing", name = name, language = dialect.name());
        return Err(Failure::Message(ExitStatus::Usage, refusal));
    }
    load::refuse_options(file, arguments.brick_options())?;
    if let Some(output) = &arguments.output {
        check_output_is_not_input(output, [file.as_path()])?;
    }
    let program = load::runnable(&load::companion(file, dialect)?, console)?;
    let write = |output: &mut dyn Write| {
        let Some(listing) = program.listing() else { return Ok(()) };
        (0..listing.line_count())
            .try_for_each(|index| writeln!(output, "{}", listing.line(index).text))
    };
    match &arguments.output {
        Some(output) => Ok(save_with(output, write)?),
        None => console.write(write),
    }
}

impl Arguments {
    /// The options that only apply to the brick, each with whether it asks for something.
    fn brick_options(&self) -> [(&'static str, bool); 12] {
        let robot = &self.robot;
        let usual = Robot::default();
        [
            ("--target", self.target.is_some()),
            ("--world", self.world.is_some()),
            ("--seed", self.seed != 0),
            ("--turns", self.turns.is_some()),
            ("--no-optimize", self.no_optimize),
            ("--left", robot.left != usual.left),
            ("--right", robot.right != usual.right),
            ("--wheel", robot.wheel != usual.wheel),
            ("--track", robot.track != usual.track),
            ("--square", robot.square != usual.square),
            ("--power", robot.power != usual.power),
            ("-o ….rxe", self.output.as_deref().is_some_and(nxt::is_rxe_path)),
        ]
    }
}

/// Runs the course's `pils -i FILE -o OUT`. The caller prints `OK` or `KO`.
pub fn for_course(input: &Path, output: &Path, console: &Console) -> Result<(), Failure> {
    let compiled = load::any_source(input)?.compiled();
    check_output_is_not_source(output, &compiled, None)?;
    save(&Program::new(compiled)?.export_stream(&console.settings())?, output)
}

fn save(export: &Export, path: &Path) -> Result<(), Failure> {
    let contents = if nxt::is_rxe_path(path) { &export.rxe } else { export.nbc.as_bytes() };
    Ok(save_bytes(path, contents)?)
}

fn check_output_is_not_source(
    output: &Path,
    compiled: &Compiled,
    world: Option<&Path>,
) -> Result<(), Failure> {
    let imports = compiled.worlds.iter().filter_map(|world| world.compiled.as_deref());
    let files = imports.chain([compiled]).filter_map(|file| match file.source.origin() {
        Origin::File(path) => Some(path.as_path()),
        _ => None,
    });
    check_output_is_not_input(output, files.chain(world))
}

fn check_output_is_not_input<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Failure> {
    let Ok(resolved) = output.canonicalize() else { return Ok(()) };
    match inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|input| input == resolved))
    {
        true => Err(Failure::Message(
            ExitStatus::Usage,
            msg!("nxt-output-is-input", name = output.display().to_string()),
        )),
        false => Ok(()),
    }
}
