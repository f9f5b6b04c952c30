//! Lines of text on the screen.

use super::{buffer, field, point, status, system_call, text};
use crate::i18n::{Language, Message};
use crate::nxt::assembly::{Assembly, ClumpId, Var, VarShape};
use crate::nxt::code_builder::{CodeBuilder, to_i32};
use crate::nxt::firmware::{GLYPH_HEIGHT, SCREEN_HEIGHT, Scalar, Service};
use crate::nxt::op::Operand;

/// Emits code that prints lines on the brick's screen.
pub struct Display {
    language: Language,
    /// The text of the next line.
    line: Var,
    digits: Var,
    y: Var,
    clear_first: Var,
    draw: ClumpId,
}

impl Display {
    pub fn new(assembly: &mut Assembly, language: Language) -> Self {
        let status = status(assembly);
        let [at, _, y] = point(assembly);
        let line = assembly.declare_field("text", VarShape::Buffer);
        let clear_first = field(assembly, "clear", Scalar::Long);
        let mut code = CodeBuilder::default();
        code.push(system_call(
            assembly,
            Service::DrawText,
            "rt_screen",
            &[status, at, line, clear_first],
        ));
        code.set(clear_first, 0);
        code.add(y, -to_i32(GLYPH_HEIGHT));
        let draw = assembly.add_subroutine("rt_draw_line", code);
        Self { language, line, digits: buffer(assembly, "rt_shown"), y, clear_first, draw }
    }

    /// Emits code that makes the next line the first of an empty screen.
    pub fn start(&self, code: &mut CodeBuilder) {
        code.set(self.y, to_i32(SCREEN_HEIGHT - GLYPH_HEIGHT));
        code.set(self.clear_first, 1);
    }

    pub fn print(&self, assembly: &mut Assembly, code: &mut CodeBuilder, words: &Message) {
        self.print_text(
            assembly,
            code,
            words.id.rsplit('-').next().unwrap_or_default(),
            &words.text(self.language),
        );
    }

    /// Emits code that prints a line of fixed text. `name` names the text's variable.
    pub fn print_text(
        &self,
        assembly: &mut Assembly,
        code: &mut CodeBuilder,
        name: &str,
        words: &str,
    ) {
        code.set(self.line, text(assembly, name, words));
        code.call(self.draw);
    }

    pub fn print_number(
        &self,
        assembly: &mut Assembly,
        code: &mut CodeBuilder,
        label: &Message,
        value: impl Into<Operand>,
    ) {
        let name = label.id.rsplit('-').next().unwrap_or_default();
        let label = text(assembly, name, &format!("{} ", label.text(self.language)));
        code.digits(self.digits, value);
        code.join(self.line, &[label, self.digits]);
        code.call(self.draw);
    }
}
