//! Whole programs for the `stream` target: generated, bundled, and the corpus.

use std::collections::HashSet;
use std::path::PathBuf;

use super::generator::{self, SeededRng};
use super::{
    FaultKind, TurnResult, assemble_with, assert_agreement, exported, on_brick, simulated,
};
use crate::check::compile;
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::nxt::{ExportSubject, Options};
use crate::source::{FileLoader, Source, bundled};
use crate::testing;

/// Checks `usual` generated programs, or as many as `PILS_SEEDS` asks for.
fn generated_programs_agree(first: u64, optimize: bool, usual: u64) {
    let count = std::env::var("PILS_SEEDS").map_or(usual, |count| count.parse().unwrap());
    let mut outputs = 0;
    let mut faults = HashSet::new();
    let mut refusals = 0;
    for seed in first..first + count {
        let program = testing::program(&generator::program(seed));
        let mut rng = SeededRng::new(seed);
        let options = Options {
            steps: StepLimit(rng.pick(&[10, 200, 200, 200])),
            optimize,
            ..Options::default()
        };
        for turn in assert_agreement(&program, &options, &[(); 3].map(|()| rng.input(&program))) {
            match turn {
                TurnResult::Output(_) => outputs += 1,
                TurnResult::Fault(kind, _) => _ = faults.insert(kind),
                TurnResult::Refused(_) => refusals += 1,
            }
        }
    }
    let kinds = [FaultKind::Division, FaultKind::Index, FaultKind::Unset, FaultKind::Steps];
    assert!(
        outputs > count && refusals > 0 && faults == kinds.into(),
        "{outputs} {refusals} {faults:?}"
    );
}

#[test]
fn generated_programs_agree_when_optimized() {
    generated_programs_agree(0, true, 250);
}

#[test]
fn generated_programs_agree_when_not_optimized() {
    generated_programs_agree(1 << 32, false, 80);
}

#[test]
fn bundled_programs_agree() {
    let sources = [ProgramKind::World, ProgramKind::Strategy].map(bundled::all).concat();
    assert!(!sources.is_empty());
    for source in sources {
        let program = compile(&source).checked().unwrap();
        let side = program.arena().map_or(9, |(_, side)| side as i32);
        assert_agreement(&program, &Options::default(), &[vec![1, 2, side]]);
    }
}

#[test]
#[ignore = "needs the folder of programs that PILS_CORPUS names"]
fn every_valid_program_of_the_corpus_agrees() {
    let folder =
        PathBuf::from(std::env::var_os("PILS_CORPUS").expect("PILS_CORPUS names the corpus"));
    let cases = std::fs::read_to_string(folder.join("cases.tsv")).unwrap();
    let rows = cases.lines().filter_map(|row| row.split_once("\tok\t"));
    let files: Vec<_> = rows.map(|(file, _)| folder.join(file)).collect();
    assert!(!files.is_empty());
    for (seed, file) in (0..).zip(files) {
        let program = compile(&Source::read(&file).unwrap())
            .with_imports(&FileLoader::default())
            .checked()
            .unwrap();
        let options = Options { steps: StepLimit(20_000), ..Options::default() };
        assert_agreement(
            &program,
            &options,
            &[vec![1, 2, 9], SeededRng::new(seed).input(&program)],
        );
    }
}

#[test]
fn no_name_or_comment_means_anything_to_nbc() {
    let long = "n".repeat(300);
    let text = format!(
        "declare and retain add as integer; thread as integer; x as integer; X as integer; NA as integer;
        dseg as integer[2]; main as integer; {long}1 as integer; {long}2 as integer;
        TURN as function(endt as integer, LT as integer): integer do skip return endt - LT; done
        Turn as function(): integer do set Turn to 7 done // it's \"quoted\" /* and ends in \\
        when your turn by default do
            set add to 1 /* #include \"x\" */ set thread to 2 // OUT_A, é \\
            set x to 3 set X to 4 set NA to TURN(X, x) set dseg[1] to Turn() /*/*/ // __FILE__ ##
            set main to 5 // ; endt '
            set {long}1 to 8 set {long}2 to 9
        done"
    );
    let source = Source::in_memory("a'\"/*\n#error\rthread main\\", text);
    let program = compile(&source).checked().unwrap();
    let expected = TurnResult::Output(vec![0, 1, 2, 3, 4, 1, 0, 7, 5, 8, 9]);
    assert_eq!(simulated(&program, &[], StepLimit::default()), expected);
    let export = exported(&ExportSubject::Stream(program), &Options::default());
    let with_header = assemble_with(&export.listing.text(), &[]);
    for file in [export.rxe].into_iter().chain(with_header) {
        assert_eq!(on_brick(&file, &[]), expected);
    }
}
