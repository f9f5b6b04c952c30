//! Taking events out of a frame's input, so that a key that ran a command never also types.
//!
//! Unless Ctrl or Cmd is held, a character's key comes as `Event::Key` and, just after it, as
//! `Event::Text`. That is so with Alt too, and again at each repeat.

use egui::{Context, Event, Id, Key};

/// The last letter's key that was taken from the input, by its place on the keyboard. Signs are
/// left out: one may be released as another sign, and egui then takes its next press for a repeat.
#[derive(Clone, Copy)]
struct TakenKey(Key);

impl TakenKey {
    fn id() -> Id {
        Id::unique("taken-key")
    }
}

/// Offers the frame's events to `handle` in order. Removes those for which it returns true, and the
/// text that came with them.
pub fn take_events(context: &Context, mut handle: impl FnMut(&Event) -> bool) {
    let events = context.input_mut(|input| std::mem::take(&mut input.events));
    let mut events = events.into_iter().peekable();
    let mut kept = Vec::new();
    while let Some(event) = events.next() {
        if !handle(&event) {
            kept.push(event);
        } else if let Event::Key { key, physical_key, pressed: true, modifiers, .. } = event
            && is_character(key)
        {
            if (Key::A..=Key::Z).contains(&key) {
                let taken = TakenKey(physical_key.unwrap_or(key));
                context.data_mut(|data| data.insert_temp(TakenKey::id(), taken));
            }
            if !modifiers.ctrl && !modifiers.command {
                events.next_if(|next| matches!(next, Event::Text(_)));
            }
        }
    }
    context.input_mut(|input| input.events = kept);
}

/// Takes the first event that has a meaning. Returns the index that it had, and that meaning.
pub fn take_first<T>(
    context: &Context,
    meaning: impl Fn(&Event) -> Option<T>,
) -> Option<(usize, T)> {
    let mut index = 0;
    let mut found = None;
    take_events(context, |event| {
        if found.is_some() {
            return false;
        }
        found = meaning(event).map(|meaning| (index, meaning));
        index += 1;
        found.is_some()
    });
    found
}

/// Removes the text of a key that was taken and is still held. Its command may have moved the
/// focus to a text field, or its modifier may have been released first.
pub fn drop_repeated_text(context: &Context) {
    let Some(TakenKey(taken)) = context.data(|data| data.get_temp(TakenKey::id())) else { return };
    let mut is_held = true;
    let mut follows_repeat = false;
    context.input_mut(|input| {
        input.events.retain(|event| {
            let is_dropped = std::mem::take(&mut follows_repeat) && matches!(event, Event::Text(_));
            if let Event::Key { key, physical_key, pressed, repeat, .. } = *event
                && physical_key.unwrap_or(key) == taken
            {
                is_held &= pressed && repeat;
                follows_repeat = is_held;
            }
            !is_dropped
        });
    });
    if !is_held {
        context.data_mut(|data| data.remove::<TakenKey>(TakenKey::id()));
    }
}

/// Whether an event is a key press, typed text or a use of the clipboard.
pub fn is_typing(event: &Event) -> bool {
    use Event::{Copy, Cut, Ime, Key, Paste, Text};
    matches!(event, Key { pressed: true, .. } | Text(_) | Ime(_) | Paste(_) | Copy | Cut)
}

/// Whether a key stands for a letter, a digit, a sign or the space.
pub fn is_character(key: Key) -> bool {
    // egui's symbol for the minus is not ASCII, and it has none for the other two.
    key.symbol_or_name().len() == 1 || matches!(key, Key::Minus | Key::Space | Key::Quote)
}
