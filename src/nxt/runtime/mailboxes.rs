//! Subroutines that read numbers from the mailboxes and write numbers to them.

use super::{Environment, buffer, field, status, system_call, text};
use crate::nxt::assembly::{Assembly, ClumpId, Var, VarShape};
use crate::nxt::code_builder::{CodeBuilder, to_i32};
use crate::nxt::firmware::Relation::{AtLeast, AtMost, Different, Equal, Less};
use crate::nxt::firmware::{MESSAGE_BYTES, Scalar, Service};
use crate::nxt::op::{Arithmetic, Op, Operand};
use crate::nxt::protocol::{self, Report};

const POLL_MILLISECONDS: i32 = 2;
/// The length of the longest number: a sign, ten digits and the space before it.
const MAX_NUMBER_CHARS: usize = 12;

/// The subroutines and variables through which a program reads and writes its mailboxes.
pub struct Mailboxes {
    /// The number that was read, or that is to be written.
    pub value: Var,
    /// How many numbers of the stream have been asked for.
    pub position: Var,
    /// Waits for the first part of a stream.
    pub open: ClumpId,
    /// Reads the next number, or 0 once the stream has ended.
    pub read: ClumpId,
    /// Whether the stream has not ended.
    pub is_open: Var,
    /// Adds a number to the output stream.
    pub write: ClumpId,
    /// Ends the output stream.
    pub close: ClumpId,
    pub read_step_limit: ClumpId,
    outbox: Outbox,
}

impl Mailboxes {
    pub fn new(assembly: &mut Assembly, environment: &Environment) -> Self {
        let value = assembly.declare_integer("rt_value");
        let position = assembly.declare_integer("rt_position");
        let is_open = assembly.declare_integer("rt_open");
        let inbox = Inbox::new(assembly, value);
        let outbox = Outbox::new(assembly, value);
        let receive = inbox.receive(assembly, &outbox, is_open);
        let mut open = CodeBuilder::default();
        open.set(position, 0);
        open.call(receive);
        let (write, close) = outbox.stream(assembly, &inbox, value);
        Self {
            open: assembly.add_subroutine("rt_open_input", open),
            read: inbox.read(assembly, receive, [value, position, is_open]),
            read_step_limit: inbox.read_step_limit(assembly, value, environment.step_limit),
            value,
            position,
            is_open,
            write,
            close,
            outbox,
        }
    }

    /// Emits code that sends a report with these values.
    pub fn report(&self, code: &mut CodeBuilder, report: Report, values: &[Operand]) {
        code.digits(self.outbox.text, report as i32);
        for &value in values {
            code.set(self.value, value);
            code.call(self.outbox.append);
        }
        self.outbox.post(code, protocol::REPORTS);
    }
}

/// The variables and subroutine that fetch and parse a message.
struct Inbox {
    status: Var,
    mailbox: Var,
    remove: Var,
    text: Var,
    fetch: Op,
    /// The reading position in the text. `letter` holds the character there.
    cursor: Var,
    letter: Var,
    parse: ClumpId,
}

impl Inbox {
    fn new(assembly: &mut Assembly, value: Var) -> Self {
        let [mailbox, remove] =
            ["mailbox", "remove"].map(|name| field(assembly, name, Scalar::Byte));
        let status = status(assembly);
        let text = assembly.declare_field("text", VarShape::Buffer);
        let fetch = system_call(
            assembly,
            Service::ReadMessage,
            "rt_inbox",
            &[status, mailbox, remove, text],
        );
        let [at, letter, sign] =
            ["rt_at", "rt_letter", "rt_sign"].map(|name| assembly.declare_integer(name));

        // The firmware's own parser goes through a float, and so loses the digits past the seventh.
        let mut code = CodeBuilder::default();
        let [advance, digit, done] = assembly.new_labels();
        code.set(value, 0);
        code.set(sign, 1);
        code.index(letter, text, at);
        code.jump_if(letter, Different, ascii('-'), digit);
        code.set(sign, -1);
        code.place_label(advance);
        code.add(at, 1);
        code.index(letter, text, at);
        code.place_label(digit);
        code.add(letter, -ascii('0'));
        code.jump_if(letter, Less, 0, done);
        code.compute(value, value, Arithmetic::Multiply, 10);
        code.add(value, letter);
        code.jump(advance);
        code.place_label(done);
        code.compute(value, value, Arithmetic::Multiply, sign);
        let parse = assembly.add_subroutine("rt_parse", code);
        Self { status, mailbox, remove, text, fetch, cursor: at, letter, parse }
    }

    fn poll(&self, code: &mut CodeBuilder, mailbox: usize, remove: bool) {
        code.set(self.mailbox, to_i32(mailbox));
        code.set(self.remove, i32::from(remove));
        code.push(self.fetch.clone());
    }

    /// Waits for a part of the input, and acknowledges it.
    fn receive(&self, assembly: &mut Assembly, outbox: &Outbox, is_open: Var) -> ClumpId {
        let mut code = CodeBuilder::default();
        let [poll, received] = assembly.new_labels();
        code.place_label(poll);
        self.poll(&mut code, protocol::INPUT, true);
        code.jump_if(self.status, Equal, 0, received);
        code.wait(POLL_MILLISECONDS);
        code.jump(poll);
        code.place_label(received);
        code.set(outbox.text, outbox.empty_text);
        outbox.post(&mut code, protocol::ACKNOWLEDGEMENTS);
        code.set(self.cursor, 0);
        code.index(is_open, self.text, 0);
        assembly.add_subroutine("rt_receive", code)
    }

    fn read(
        &self,
        assembly: &mut Assembly,
        receive: ClumpId,
        [value, position, is_open]: [Var; 3],
    ) -> ClumpId {
        let mut code = CodeBuilder::default();
        let [again, exhausted, found, done] = assembly.new_labels();
        code.add(position, 1);
        code.set(value, 0);
        code.place_label(again);
        code.jump_if(is_open, Equal, 0, done);
        code.index(self.letter, self.text, self.cursor);
        code.jump_if(self.letter, AtLeast, ascii('0'), found);
        code.jump_if(self.letter, Equal, ascii('-'), found);
        code.jump_if(self.letter, Equal, 0, exhausted);
        code.add(self.cursor, 1);
        code.jump(again);
        code.place_label(exhausted);
        code.call(receive);
        code.jump(again);
        code.place_label(found);
        code.call(self.parse);
        code.place_label(done);
        assembly.add_subroutine("rt_read", code)
    }

    fn read_step_limit(&self, assembly: &mut Assembly, value: Var, limit: Var) -> ClumpId {
        let mut code = CodeBuilder::default();
        let done = assembly.new_label();
        self.poll(&mut code, protocol::STEP_LIMIT, true);
        code.jump_if(self.status, Different, 0, done);
        code.set(self.cursor, 0);
        code.call(self.parse);
        code.set(limit, value);
        code.place_label(done);
        assembly.add_subroutine("rt_read_step_limit", code)
    }
}

/// The variables and subroutine that compose and send a message.
struct Outbox {
    mailbox: Var,
    text: Var,
    send: Op,
    empty_text: Var,
    /// Adds a space and the value to the text.
    append: ClumpId,
}

impl Outbox {
    fn new(assembly: &mut Assembly, value: Var) -> Self {
        let status = status(assembly);
        let mailbox = field(assembly, "mailbox", Scalar::Byte);
        let message = assembly.declare_field("text", VarShape::Buffer);
        let send =
            system_call(assembly, Service::WriteMessage, "rt_outbox", &[status, mailbox, message]);
        let digits = buffer(assembly, "rt_digits");
        let joined = buffer(assembly, "rt_joined");
        let mut code = CodeBuilder::default();
        code.digits(digits, value);
        code.join(joined, &[message, text(assembly, "space", " "), digits]);
        code.set(message, joined);
        let append = assembly.add_subroutine("rt_append", code);
        Self { mailbox, text: message, send, empty_text: text(assembly, "empty", ""), append }
    }

    fn post(&self, code: &mut CodeBuilder, mailbox: usize) {
        code.set(self.mailbox, to_i32(mailbox));
        code.push(self.send.clone());
    }

    /// The subroutines that write a number and that end the stream. Between them, the text is
    /// empty or holds the part to come.
    fn stream(&self, assembly: &mut Assembly, inbox: &Inbox, value: Var) -> (ClumpId, ClumpId) {
        // A full mailbox drops messages without a word, so each part waits for the last to go.
        let mut code = CodeBuilder::default();
        let [poll, free] = assembly.new_labels();
        code.place_label(poll);
        inbox.poll(&mut code, protocol::OUTPUT, false);
        code.jump_if(inbox.status, Different, 0, free);
        code.wait(POLL_MILLISECONDS);
        code.jump(poll);
        code.place_label(free);
        self.post(&mut code, protocol::OUTPUT);
        code.set(self.text, self.empty_text);
        let flush = assembly.add_subroutine("rt_flush", code);

        let mut code = CodeBuilder::default();
        let [first, more] = assembly.new_labels();
        let length = assembly.declare_integer("rt_length");
        code.push(Op::Length { to: length, array: self.text });
        code.jump_if(length, AtMost, 1, first);
        code.jump_if(length, Less, to_i32(MESSAGE_BYTES - MAX_NUMBER_CHARS + 1), more);
        code.call(flush);
        code.place_label(first);
        code.digits(self.text, value);
        code.push(Op::Return);
        code.place_label(more);
        code.call(self.append);
        let write = assembly.add_subroutine("rt_write", code);

        let mut code = CodeBuilder::default();
        code.call(flush);
        code.call(flush);
        (write, assembly.add_subroutine("rt_close_output", code))
    }
}

fn ascii(letter: char) -> i32 {
    letter as i32
}
