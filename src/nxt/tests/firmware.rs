//! The virtual brick itself, on NBC written for the purpose and assembled by the real `nbc`.
//! Each expected value is what the firmware's source (`c_cmd.c`) computes.

use super::generator::SeededRng;
use super::{assemble, assemble_with, exported};
use crate::language::limits::StepLimit;
use crate::nxt::brick::{Brick, BrickError, Feature, YieldReason};
use crate::nxt::{BrickRun, ExportSubject, Options};
use crate::testing::strategy;

const DATA: &str = "dseg segment
Out struct\n status sbyte\n box byte\n text byte[]\nOut ends
In struct\n status sbyte\n box byte\n remove byte\n text byte[]\nIn ends
At struct\n x sword\n y sword\nAt ends
Text struct\n status sbyte\n at At\n text byte[]\n options dword\nText ends
Tone struct\n status sbyte\n hertz word\n length word\n again byte\n volume byte\nTone ends
out Out\n shout Out\n in In\n draw Text\n tone Tone
x sdword\n y sdword\n b byte\n sb sbyte\n w word\n u dword\n s byte[]\n t sdword[]\n t2 sdword[]\n real float
three sword[] 10, -20, 30
dseg ends
subroutine say\n numtostr shout.text, x\n set shout.box, 19\n syscall 26, shout\n return\nends
";

/// Assembles and loads some NBC, if `nbc` is installed. `;` ends a line, and `!` prints the value
/// of `x`.
fn load(code: &str, subroutines: &str) -> Option<Result<Brick, BrickError>> {
    let text =
        format!("{DATA}{subroutines}\nthread main\n{}\nendt\n", code.replace('!', ";call say"));
    // Without warnings, since these programs do on purpose what `nbc` warns of.
    Some(Brick::load(&assemble_with(&text.replace(';', "\n"), &["-n", "-w-"])?))
}

fn printed_values(brick: &mut Brick) -> Result<Vec<i32>, BrickError> {
    let mut said = Vec::new();
    loop {
        match brick.run()? {
            YieldReason::MessageWritten(19) => {
                said.push(brick.take_message(19).unwrap().parse().unwrap())
            }
            YieldReason::Stopped => return Ok(said),
            _ => (),
        }
    }
}

#[track_caller]
fn check(code: &str, expected: Result<&[i32], BrickError>) {
    if let Some(brick) = load(code, "") {
        assert_eq!(brick.and_then(|mut brick| printed_values(&mut brick)), expected.map(Vec::from));
    }
}

#[test]
fn set_does_not_extend_the_sign_and_stores_cut_to_size() {
    check(
        "set x, -1!; mov x, -1!; mov b, 300; mov x, b!; mov sb, 200; mov x, sb!; mov w, -2; mov x, w!",
        Ok(&[65_535, -1, 44, -56, 65_534]),
    );
}

#[test]
fn dividing_by_zero_is_no_error() {
    check(
        "div x, 7, y!; mod x, 7, y!; div x, -7, 2!; mod x, -7, 2!; mul x, 65536, 65537!",
        Ok(&[0, 7, -3, -1, 65_536]),
    );
}

#[test]
fn one_unsigned_operand_makes_an_operation_unsigned() {
    check(
        "set b, 2; cmp <, x, -1, b!; cmp <, x, -1, 2!; div x, -2, b!; mod x, -1, b!",
        Ok(&[0, 1, i32::MAX, 1]),
    );
    check(
        "mov u, -1; tst <, x, u!; brtst <, signed, u; set x, 9; signed: add x, x, 1!",
        Ok(&[0, 1]),
    );
}

#[test]
fn not_is_logical_and_the_others_are_bitwise() {
    check("not x, 6!; and x, 6, 3!; or x, 6, 3!; xor x, 6, 3!; neg x, 6!", Ok(&[0, 2, 7, 5, -6]));
}

#[test]
fn replace_past_the_end_does_nothing_and_index_aborts() {
    check(
        "replace three, three, 3, 1; replace three, three, -1, 1; arrsize x, three!; index x, three, 1!",
        Ok(&[3, -20]),
    );
    check("index x, three, 3", Err(BrickError::Aborted { word: 0 }));
    check("index x, three, -1", Err(BrickError::Aborted { word: 0 }));
}

#[test]
fn replace_copies_its_source_and_takes_arrays() {
    let code = "arrinit t, 7, 4; replace t2, t, 2, three; index x, t, 2!; index x, t2, 1!; index x, t2, 3!; arrsize x, t2!";
    check(code, Ok(&[7, 7, -20, 4]));
}

#[test]
fn subsets_stop_at_the_end() {
    check(
        "arrsubset s, three, 1, 9; arrsize x, s!; index x, s, 0!; arrsubset s, three, 4, 1; arrsize x, s!",
        Ok(&[2, 236, 0]),
    );
}

#[test]
fn texts_count_their_final_zero() {
    check(
        "numtostr s, -2147483648; arrsize x, s!; strcat out.text, s, 'ab', s; arrsize x, out.text!",
        Ok(&[12, 25]),
    );
    check("arrinit t, 1, 2; arrbuild t2, t, y, t; arrsize x, t2!; index x, t2, 2!", Ok(&[5, 0]));
}

#[test]
fn a_mailbox_keeps_the_last_five_messages() {
    let code = "more: add y, y, 1; numtostr out.text, y; syscall 26, out; brcmp <, more, y, 7
        syscall 27, in; index x, in.text, 0!; set in.remove, 1; syscall 27, in; syscall 27, in; index x, in.text, 0!";
    check(code, Ok(&['3' as i32, '4' as i32]));
}

#[test]
fn mailboxes_answer_with_the_firmwares_statuses() {
    let code = "syscall 27, in; mov x, in.status!; arrsize x, in.text!
        arrinit out.text, y, 60; syscall 26, out; mov x, out.status!; arrinit out.text, y, 59; syscall 26, out; mov x, out.status!
        set out.box, 20; syscall 26, out; mov x, out.status!";
    check(code, Ok(&[64, 1, -19, 0, -18]));
}

#[test]
fn the_pool_has_32768_bytes_and_is_compacted_when_full() {
    check("arrinit t, 0, 8000; arrsize x, t!", Ok(&[8000]));
    check("arrinit t, 0, 8192", Err(BrickError::OutOfMemory));
    check("arrinit t, 0, 5000; arrinit t, 0, 1; arrinit t2, 0, 5000; arrsize x, t2!", Ok(&[5000]));
    // An array that grows is in the pool twice, for a moment.
    check("arrinit t, 0, 5000; arrinit t, 0, 5001", Err(BrickError::OutOfMemory));
}

#[test]
fn a_subroutine_returns_to_whoever_called_it() {
    let subroutines = "subroutine inner; add x, x, 1; return; ends; subroutine outer; call inner; mul x, x, 10; return; ends";
    if let Some(brick) = load(
        "call outer; call inner; call outer!; stop y; set x, 5!; stop x; set x, 6!",
        subroutines,
    ) {
        assert_eq!(printed_values(&mut brick.unwrap()), Ok(vec![120, 5]));
    }
}

#[test]
fn a_motor_starts_on_its_update_flags_and_idles_at_its_limit() {
    let code = "setout 1, 2, -50, 1, 7, 6, 32, 5, 90; wait2 NA, 5000; getout x, 1, 14!
        setout 1, 0, 7; wait2 NA, 10; getout x, 1, 6!; wait2 NA, 5000; getout x, 1, 6!; getout x, 1, 14!; getout x, 2, 14!";
    check(code, Ok(&[0, 32, 0, -90, 0]));
}

#[test]
fn text_goes_on_whole_lines_and_is_clipped() {
    let code = "mov draw.text, 'gone'; syscall 13, draw
        mov draw.text, 'abcdefghijklmnopqrst'; set draw.at.y, 59; set draw.options, 1; syscall 13, draw
        mov draw.text, 'xy'; set draw.at.x, 12; set draw.at.y, 8; set draw.options, 0; syscall 13, draw
        set tone.hertz, 440; syscall 10, tone";
    if let Some(brick) = load(code, "") {
        let mut brick = brick.unwrap();
        assert_eq!(brick.run(), Ok(YieldReason::Tone { hertz: 440 }));
        assert_eq!(brick.screen().lines(), ["abcdefghijklmnop", "", "", "", "", "", "  xy", ""]);
    }
}

#[test]
fn what_lies_outside_the_subset_is_refused() {
    let unsupported = |feature| Err(BrickError::Unsupported(feature));
    check("mov real, x", unsupported(Feature::Type));
    check("syscall 24, out", unsupported(Feature::Service(24)));
    check("getin x, 0, 4", unsupported(Feature::Instruction { opcode: 0x32, word: 0 }));
    check("add t, t, 1", unsupported(Feature::Instruction { opcode: 0, word: 0 }));
    if let Some(brick) = load("precedes other", "thread other; set x, 1; endt") {
        assert_eq!(brick.err(), Some(BrickError::Unsupported(Feature::Threads)));
    }
    if let Some(brick) = load("call again", "subroutine again; call again; return; ends") {
        assert_eq!(
            printed_values(&mut brick.unwrap()),
            Err(BrickError::Unsupported(Feature::Recursion))
        );
    }
}

#[test]
fn an_endless_program_is_given_up() {
    if let Some(file) =
        assemble(&format!("{DATA}thread main\nagain: add x, x, 1\njmp again\nendt\n"))
    {
        assert_eq!(
            BrickRun::execute(&file, Some(StepLimit(1)), &mut &[][..]),
            Err(BrickError::Endless)
        );
    }
}

#[test]
fn a_damaged_file_never_panics() {
    let declarations = "x as integer; t as square[3]; f as function(n as integer): integer do
        set f to 1 if n > 0 then set f to n * f(n - 1) done done";
    let program = strategy(declarations, "by default do set x to f(4) / x set t[x] to rock done");
    let file = exported(&ExportSubject::Stream(program), &Options::default()).rxe;
    assert!((0..file.len()).step_by(7).all(|length| Brick::load(&file[..length]).is_err()));
    assert!(Brick::load(&[&file[..], &[0, 0]].concat()).is_err());
    let mut rng = SeededRng::new(0);
    let mut refused = 0;
    for position in 0..file.len() {
        let mut damaged = file.clone();
        damaged[position] ^= 1 << rng.below(8);
        match Brick::load(&damaged) {
            Ok(mut brick) => {
                let _ = ["1 2 9", ""].map(|part| brick.post_message(0, part));
                let _ = (0..8).try_for_each(|_| {
                    brick.run().ok().filter(|event| *event != YieldReason::Busy).map(drop)
                });
            }
            Err(_) => refused += 1,
        }
    }
    assert!(refused > file.len() / 3, "{refused}");
}
