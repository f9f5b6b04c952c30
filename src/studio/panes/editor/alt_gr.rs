//! Symbols typed with Ctrl+Alt, which Windows treats as AltGr. egui reports them as keys, without
//! their text.

use egui::{Context, Event, Key};

/// Replaces this frame's AltGr key events with text events, for both the editor and its prompt bar.
pub fn keys_to_text(ctx: &Context) {
    ctx.input_mut(|input| {
        for index in 0..input.events.len() {
            let has_text = matches!(input.events.get(index + 1), Some(Event::Text(_)));
            if let Some(sign) = typed_symbol(&input.events[index]).filter(|_| !has_text) {
                input.events[index] = Event::Text(sign.to_owned());
            }
        }
    });
}

fn typed_symbol(event: &Event) -> Option<&'static str> {
    use Key::{
        Backslash, Backtick, CloseBracket, CloseCurlyBracket, OpenBracket, OpenCurlyBracket, Pipe,
    };
    let Event::Key { key, physical_key: Some(physical), pressed: true, modifiers, .. } = event
    else {
        return None;
    };
    match key {
        _ if !modifiers.ctrl || !modifiers.alt || modifiers.shift => None,
        // egui has no key for `#`. French, Belgian and Swiss keyboards have it on this one.
        Key::Num3 => Some("#"),
        // A keyboard that has the sign on a key of its own does not need AltGr for it.
        OpenBracket | CloseBracket | OpenCurlyBracket | CloseCurlyBracket | Pipe | Backslash
        | Backtick => (key != physical).then(|| key.symbol_or_name()),
        _ => None,
    }
}
