//! Colours that are painted on the board, and so are the same in both themes.

use egui::Color32;

use super::colors::rgb;

/// The colour of outlines, as in the art.
pub const INK: Color32 = rgb(0x262a45);
pub const LIGHT: Color32 = rgb(0xffffff);
/// The stone edge of the board.
pub const RIM: Color32 = rgb(0x434963);
/// The background of an item in the bag.
pub const SLOT: Color32 = rgb(0xf9e9c2);
pub const DIM: Color32 = Color32::from_rgba_premultiplied(9, 11, 26, 120);
pub const FOG: Color32 = rgb(0x232840);
pub const HURT: Color32 = rgb(0xff6b6b);
pub const HEALED: Color32 = rgb(0x5be38f);
/// The marks of an island that is won, and of one that is lost.
pub const WON: Color32 = rgb(0x1a8a4c);
pub const LOST: Color32 = rgb(0xd6333a);
pub const SIGNAL: Color32 = rgb(0x5f6cf5);
pub const SPARKS: [Color32; 3] = [rgb(0xffd83b), rgb(0xff7a29), LIGHT];
pub const LEAVES: [Color32; 3] = [rgb(0x86d95a), rgb(0x36994a), rgb(0xc6f08a)];
pub const CONFETTI: [Color32; 5] =
    [rgb(0xffc526), rgb(0xf0479b), rgb(0x5f6cf5), rgb(0x35cf8d), LIGHT];

/// The colour of the life bar, for a share of full life from 0 to 1.
pub fn life(share: f32) -> Color32 {
    match share {
        ..0.25 => rgb(0xe5484d),
        ..0.5 => rgb(0xf0a020),
        _ => rgb(0x30b46c),
    }
}
