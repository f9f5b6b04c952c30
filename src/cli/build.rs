//! `pils build`, and the course's `pils -i FILE -o OUT`: exports a program for the brick.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::console::{Console, ExitStatus, Failure};
use super::load;
use crate::check::Compiled;
use crate::companions::{self, Dialect};
use crate::game::World;
use crate::i18n::{msg, tr};
use crate::language::{ProgramKind, limits};
use crate::nxt::{self, Export, ExportSubject, Options, Port, Robot, Target};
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
    let mut compiled = load::any_program(&arguments.file)?;
    if let Some(output) = &arguments.output {
        check_output_is_not_source(output, &compiled, arguments.world.as_deref())?;
    }
    if arguments.world.is_some() {
        compiled = crate::check::compile(&compiled.source);
    }
    let subject = subject(&compiled, &arguments, console)?;
    console.report(&compiled.problems());
    let options = Options {
        robot,
        turn_limit: arguments.turns,
        optimize: !arguments.no_optimize,
        ..options(console)
    };
    let export = export(&subject, &options, console)?;
    let Some(output) = &arguments.output else {
        return console.write(|output| output.write_all(export.listing.text().as_bytes()));
    };
    save(&export, output)?;
    let file = export.usage.file;
    let memory = export.usage.memory;
    let target = subject.target().name();
    console.eprint(&tr!(
        console.language,
        "nxt-built",
        target = target,
        file = file.used,
        memory = memory.used,
        limit = memory.limit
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
        let extension = self.output.as_deref().and_then(Path::extension);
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
            ("-o ….rxe", extension.is_some_and(|found| found.eq_ignore_ascii_case("rxe"))),
        ]
    }
}

/// Runs the course's `pils -i FILE -o OUT`. The caller prints `OK` or `KO`.
pub fn for_course(input: &Path, output: &Path, console: &Console) -> Result<(), Failure> {
    let compiled = load::any_program(input)?;
    check_output_is_not_source(output, &compiled, None)?;
    save(&export(&ExportSubject::Stream(compiled.checked()?), &options(console), console)?, output)
}

fn options(console: &Console) -> Options {
    Options { steps: console.steps, language: console.language, ..Options::default() }
}

fn subject(
    compiled: &Compiled,
    arguments: &Arguments,
    console: &Console,
) -> Result<ExportSubject, Failure> {
    let (program, world) = match &arguments.world {
        Some(world) => (
            compiled.checked_as(ProgramKind::Strategy)?,
            Some(load::program(world, ProgramKind::World)?),
        ),
        None => (compiled.checked()?, None),
    };
    let usual = if world.is_some() { Target::Robot } else { Target::default_for(compiled) };
    if arguments.target.unwrap_or(usual) == Target::Stream {
        return Ok(ExportSubject::Stream(program));
    }
    if program.kind == ProgramKind::World {
        return Ok(ExportSubject::Picture(World::build(&program, arguments.seed, console.steps)?));
    }
    let worlds = world.map_or_else(|| compiled.world_programs(), |world| Ok(vec![world]))?;
    if worlds.is_empty() {
        return Err(Failure::Message(
            ExitStatus::Usage,
            msg!("cli-no-world", name = program.source.origin().to_string()),
        ));
    }
    let levels = worlds.iter().map(|world| load::level(world, arguments.seed, console));
    Ok(ExportSubject::Game(program, levels.collect::<Result<_, _>>()?))
}

fn export(
    subject: &ExportSubject,
    options: &Options,
    console: &Console,
) -> Result<Export, Failure> {
    nxt::export(subject, options).map_err(|refusal| {
        let name = subject.program().source.origin().to_string();
        let reason = refusal.text(console.language);
        Failure::Message(
            ExitStatus::ProgramErrors,
            msg!("nxt-about-file", name = name, message = reason),
        )
    })
}

fn save(export: &Export, path: &Path) -> Result<(), Failure> {
    Ok(save_bytes(path, &export.contents_for(path))?)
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
