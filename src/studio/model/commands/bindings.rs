//! The table of key bindings. They follow VS Code's on each platform, and Tiled's in the designer.

use egui::{Key, KeyboardShortcut, Modifiers};

use super::keymap::{Binding, Platform, Scope};
use super::{DesignerAction, EditorAction, UiCommand};
use crate::debug::TimeDirection;
use crate::design::ClipTransform;
use crate::language::ProgramKind;
use crate::studio::model::designer_status::Tool;
use crate::studio::model::layout::Layout;
use crate::studio::model::playback::StepKind;

const NONE: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const ALT: Modifiers = Modifiers::ALT;
const ALT_SHIFT: Modifiers = ALT.plus(SHIFT);
/// Cmd on a Mac, and Ctrl elsewhere.
const COMMAND: Modifiers = Modifiers::COMMAND;
const COMMAND_SHIFT: Modifiers = COMMAND.plus(SHIFT);
const COMMAND_ALT: Modifiers = COMMAND.plus(ALT);
/// Ctrl, on a Mac too.
const CTRL: Modifiers = Modifiers::CTRL;

type Rows<T> = Vec<(T, Modifiers, Key)>;

/// A platform's bindings. A command's first binding is the one that menus show.
pub fn for_platform(platform: Platform) -> Vec<Binding> {
    let mut bindings = Vec::new();
    let mut add = |scope, command, modifiers, key| {
        bindings.push(Binding { command, scope, keys: KeyboardShortcut::new(modifiers, key) });
    };
    for (command, modifiers, key) in window(platform).into_iter().chain(playback(platform)) {
        add(Scope::Anywhere, command, modifiers, key);
    }
    for (action, modifiers, key) in editing_from_any_pane(platform) {
        add(Scope::OutsideFields, UiCommand::Edit(action), modifiers, key);
    }
    for (action, modifiers, key) in clipboard(platform) {
        add(Scope::Editor, UiCommand::Edit(action), modifiers, key);
        add(Scope::Designer, UiCommand::Edit(action), modifiers, key);
    }
    for (action, modifiers, key) in editor_on(platform).into_iter().chain(editor()) {
        add(Scope::Editor, UiCommand::Edit(action), modifiers, key);
    }
    for (action, modifiers, key) in designer() {
        add(Scope::Designer, action.command(), modifiers, key);
    }
    bindings
}

fn window(platform: Platform) -> Rows<UiCommand> {
    use UiCommand::{
        CloseTab, DismissNotices, Menus, New, NextPane, NextTab, Open, Palette, PreviousPane,
        PreviousTab, Quit, Reference, ResetZoom, Save, SaveAs, ZoomIn, ZoomOut,
    };
    let mut rows = match platform {
        Platform::Pc => vec![(Menus, ALT, Key::F)],
        Platform::Mac => {
            vec![
                (NextTab, COMMAND_ALT, Key::ArrowRight),
                (PreviousTab, COMMAND_ALT, Key::ArrowLeft),
            ]
        }
    };
    rows.extend([
        (New(ProgramKind::Strategy), COMMAND, Key::N),
        (New(ProgramKind::World), COMMAND_SHIFT, Key::N),
        (Open, COMMAND, Key::O),
        (Save, COMMAND, Key::S),
        (SaveAs, COMMAND_SHIFT, Key::S),
        (CloseTab, COMMAND, Key::W),
        (NextTab, COMMAND, Key::PageDown),
        (NextTab, CTRL, Key::Tab),
        (PreviousTab, COMMAND, Key::PageUp),
        (PreviousTab, CTRL.plus(SHIFT), Key::Tab),
        (Quit, COMMAND, Key::Q),
        (NextPane, COMMAND, Key::F6),
        (PreviousPane, COMMAND_SHIFT, Key::F6),
        (DismissNotices, SHIFT, Key::Escape),
        (ZoomIn, COMMAND, Key::Plus),
        (ZoomIn, COMMAND, Key::Equals),
        // On French keyboards, the `)` key comes as this.
        (ZoomOut, COMMAND, Key::Minus),
        (ResetZoom, COMMAND, Key::Num0),
        (Palette, COMMAND_SHIFT, Key::P),
        (Reference, NONE, Key::F1),
    ]);
    let digits = [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6];
    for (layout, digit) in Layout::ALL.into_iter().zip(digits) {
        rows.push((UiCommand::Layout(layout), COMMAND, digit));
    }
    rows
}

fn playback(platform: Platform) -> Rows<UiCommand> {
    use TimeDirection::{Backward, Forward};
    use UiCommand::*;
    let mut rows = vec![
        (Play, NONE, Key::F5),
        (Stop, COMMAND_SHIFT, Key::F5),
        (FirstTurn, SHIFT, Key::F5),
        (NextTurn, NONE, Key::F6),
        (PreviousTurn, SHIFT, Key::F6),
        (RunToCursor, COMMAND, Key::F10),
        (Continue(Backward), ALT, Key::F5),
        match platform {
            Platform::Pc => (Continue(Forward), COMMAND, Key::F5),
            // Cmd+F5 starts VoiceOver. This is Xcode's key.
            Platform::Mac => (Continue(Forward), COMMAND.plus(CTRL), Key::Y),
        },
    ];
    // On a Mac, F11 alone shows the desktop.
    let with_f11 = if platform == Platform::Mac { COMMAND } else { NONE };
    let steps = [
        (StepKind::Clause, NONE, Key::F7),
        (StepKind::Over, NONE, Key::F10),
        (StepKind::Into, with_f11, Key::F11),
        (StepKind::Out, with_f11.plus(SHIFT), Key::F11),
        (StepKind::Expression, SHIFT, Key::F10),
    ];
    for (kind, modifiers, key) in steps {
        rows.push((Step(kind, Forward), modifiers, key));
        rows.push((Step(kind, Backward), modifiers.plus(ALT), key));
    }
    rows
}

fn editing_from_any_pane(platform: Platform) -> Rows<EditorAction> {
    use EditorAction::*;
    let mut rows = vec![
        (Undo, COMMAND, Key::Z),
        (Redo, COMMAND_SHIFT, Key::Z),
        (Find, COMMAND, Key::F),
        (GoToSymbol, COMMAND_SHIFT, Key::O),
        (NextProblem, NONE, Key::F8),
        (PreviousProblem, SHIFT, Key::F8),
        (ToggleBreakpoint, NONE, Key::F9),
    ];
    if platform == Platform::Pc {
        rows.push((Redo, COMMAND, Key::Y));
    }
    rows
}

fn clipboard(platform: Platform) -> Rows<EditorAction> {
    use EditorAction::*;
    let mut rows = vec![
        (Cut, COMMAND, Key::X),
        (Copy, COMMAND, Key::C),
        (Paste, COMMAND, Key::V),
        (SelectAll, COMMAND, Key::A),
    ];
    if platform == Platform::Pc {
        rows.extend([
            (Cut, SHIFT, Key::Delete),
            (Copy, COMMAND, Key::Insert),
            (Paste, SHIFT, Key::Insert),
        ]);
    }
    rows
}

/// The editor's bindings that differ between platforms.
fn editor_on(platform: Platform) -> Rows<EditorAction> {
    use EditorAction::*;
    match platform {
        Platform::Pc => vec![
            (Replace, COMMAND, Key::H),
            (GoToLine, COMMAND, Key::G),
            (GoBack, ALT, Key::ArrowLeft),
            (Complete, COMMAND, Key::Space),
            (MoveClauseUp, COMMAND_SHIFT, Key::ArrowUp),
            (MoveClauseDown, COMMAND_SHIFT, Key::ArrowDown),
            (Fold, COMMAND_SHIFT, Key::OpenBracket),
            (Fold, COMMAND_SHIFT, Key::OpenCurlyBracket),
            // On French keyboards, the `)` key comes as this, and the `$` key as the next.
            (Fold, COMMAND_SHIFT, Key::Minus),
            (Unfold, COMMAND_SHIFT, Key::CloseBracket),
            (Unfold, COMMAND_SHIFT, Key::CloseCurlyBracket),
        ],
        // The system keeps Cmd+H, Cmd+Space, Ctrl+Space, and Ctrl with an arrow.
        Platform::Mac => vec![
            (Replace, COMMAND_ALT, Key::F),
            (FindNext, COMMAND, Key::G),
            (FindPrevious, COMMAND_SHIFT, Key::G),
            (GoToLine, CTRL, Key::G),
            (GoBack, CTRL, Key::Minus),
            (Complete, ALT, Key::Escape),
            (MoveClauseUp, COMMAND.plus(CTRL), Key::ArrowUp),
            (MoveClauseDown, COMMAND.plus(CTRL), Key::ArrowDown),
            (Fold, COMMAND_ALT, Key::OpenBracket),
            (Unfold, COMMAND_ALT, Key::CloseBracket),
        ],
    }
}

fn editor() -> Rows<EditorAction> {
    use EditorAction::*;
    vec![
        (SelectLines, COMMAND, Key::L),
        (FindNext, NONE, Key::F3),
        (FindPrevious, SHIFT, Key::F3),
        (Explain, COMMAND, Key::I),
        (ShowSignature, COMMAND_SHIFT, Key::Space),
        (GoToDefinition, NONE, Key::F12),
        (FindUses, SHIFT, Key::F12),
        (GoToMatchingBracket, COMMAND_SHIFT, Key::Backslash),
        (GoToMatchingBracket, COMMAND_SHIFT, Key::Pipe),
        (GoBack, COMMAND, Key::U),
        (Rename, NONE, Key::F2),
        (Format, ALT_SHIFT, Key::F),
        (Format, COMMAND_SHIFT, Key::I),
        (QuickFix, COMMAND, Key::Period),
        // Where French keyboards have the full stop.
        (QuickFix, COMMAND, Key::Semicolon),
        (ToggleComment, COMMAND, Key::Slash),
        // Where French keyboards have the slash.
        (ToggleComment, COMMAND, Key::Colon),
        (Indent, COMMAND, Key::CloseBracket),
        (Outdent, COMMAND, Key::OpenBracket),
        (MoveLinesUp, ALT, Key::ArrowUp),
        (MoveLinesDown, ALT, Key::ArrowDown),
        (DuplicateLines, COMMAND_SHIFT, Key::D),
        (DuplicateLines, ALT_SHIFT, Key::ArrowDown),
        (DeleteLines, COMMAND_SHIFT, Key::K),
        (OpenLine, COMMAND, Key::Enter),
        (ToggleWrap, ALT, Key::Z),
        (EditBreakpoint, SHIFT, Key::F9),
    ]
}

fn designer() -> Rows<DesignerAction> {
    use DesignerAction::{
        Cancel, Delete, Distances, MirrorEastWest, MirrorNorthSouth, NewWorld, NextBrush, Path,
        Playtest, PreviousBrush, Resize, Route, Transform,
    };
    let tool = DesignerAction::Tool;
    vec![
        (tool(Tool::Inspect), NONE, Key::V),
        (tool(Tool::Pencil), NONE, Key::B),
        (tool(Tool::Line), NONE, Key::L),
        (tool(Tool::Outline), NONE, Key::O),
        (tool(Tool::Rectangle), NONE, Key::P),
        (tool(Tool::Flood), NONE, Key::F),
        (tool(Tool::Eraser), NONE, Key::E),
        (tool(Tool::Picker), NONE, Key::I),
        (tool(Tool::Select), NONE, Key::R),
        (NextBrush, NONE, Key::C),
        (PreviousBrush, SHIFT, Key::C),
        (MirrorEastWest, NONE, Key::M),
        (MirrorNorthSouth, SHIFT, Key::M),
        (Transform(ClipTransform::FlipEastWest), NONE, Key::X),
        (Transform(ClipTransform::FlipNorthSouth), NONE, Key::Y),
        (Transform(ClipTransform::Clockwise), NONE, Key::Z),
        (Transform(ClipTransform::Anticlockwise), SHIFT, Key::Z),
        (Delete, NONE, Key::Delete),
        (Delete, NONE, Key::Backspace),
        (Cancel, NONE, Key::Escape),
        (Resize, NONE, Key::S),
        (Route, NONE, Key::W),
        (Path, NONE, Key::A),
        (Distances, NONE, Key::D),
        (Playtest, NONE, Key::T),
        (NewWorld, NONE, Key::N),
    ]
}
