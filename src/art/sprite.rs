//! The pictures that a board is made of, each the size of one square.

use std::sync::LazyLock;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};

/// The side of a square in the SVG files.
const UNIT: f32 = 64.0;

/// A sprite sheet, which is one SVG file: a row of variations, or the pieces of a terrain that
/// joins up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Sheet {
    Sand,
    Water,
    Ripples,
    Thicket,
    Vines,
    Rock,
    Stones,
    Fire,
    Player,
    Ennemi,
    Zombie,
    Graal,
    Map,
    Radio,
    Ammo,
    Fruits,
    Soda,
    Boots,
    Diving,
    Bonus,
}

macro_rules! sheets {
    ($($sheet:ident $file:literal $frames:expr,)*) => {
        [$((Sheet::$sheet, include_str!(concat!("../../assets/art/", $file, ".svg")), $frames)),*]
    };
}

/// The number of frames of a terrain: one for each way to fill the four squares around a point.
const TERRAIN_FRAMES: u8 = 16;

/// Each sheet's text and number of frames, in the order of [`Sheet`].
const SHEETS: [(Sheet, &str, u8); 20] = sheets![
    Sand "sand" 9,
    Water "water" TERRAIN_FRAMES,
    Ripples "ripples" 4,
    Thicket "thicket" TERRAIN_FRAMES,
    Vines "vines" 3,
    Rock "rock" TERRAIN_FRAMES,
    Stones "stones" 4,
    Fire "fire" 2,
    Player "player" 1,
    Ennemi "ennemi" 1,
    Zombie "zombie" 1,
    Graal "graal" 1,
    Map "map" 1,
    Radio "radio" 1,
    Ammo "ammo" 1,
    Fruits "fruits" 1,
    Soda "soda" 1,
    Boots "boots" 1,
    Diving "diving" 1,
    Bonus "bonus" 1,
];

/// The index of each sheet's first sprite.
const FIRST_INDEXES: [usize; SHEETS.len() + 1] = {
    let mut first = [0; SHEETS.len() + 1];
    let mut sheet = 0;
    while sheet < SHEETS.len() {
        assert!(SHEETS[sheet].0 as usize == sheet);
        first[sheet + 1] = first[sheet] + SHEETS[sheet].2 as usize;
        sheet += 1;
    }
    first
};

impl Sheet {
    pub(super) fn frames(self) -> u8 {
        SHEETS[self as usize].2
    }

    pub(super) fn frame(self, frame: u8) -> Sprite {
        Sprite { sheet: self, frame }
    }

    fn is_terrain(self) -> bool {
        matches!(self, Self::Water | Self::Thicket | Self::Rock)
    }
}

/// One frame of a sheet. In a terrain, the frame's bits are the filled squares, clockwise from the
/// north-west.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sprite {
    sheet: Sheet,
    frame: u8,
}

impl Sprite {
    pub const COUNT: usize = FIRST_INDEXES[SHEETS.len()];

    /// Every sprite, in the order of [`Self::index`].
    pub fn all() -> impl Iterator<Item = Self> {
        SHEETS
            .iter()
            .flat_map(|&(sheet, _, frames)| (0..frames).map(move |frame| sheet.frame(frame)))
    }

    pub fn index(self) -> usize {
        FIRST_INDEXES[self.sheet as usize] + usize::from(self.frame)
    }

    /// Draws the sprite `side` pixels wide, with premultiplied alpha.
    pub fn render(self, side: u32) -> Pixmap {
        static TREES: LazyLock<Vec<Tree>> =
            LazyLock::new(|| Sprite::all().map(Sprite::parse).collect());
        let mut pixmap = blank_pixmap(side);
        let column = if self.sheet.is_terrain() { 0 } else { self.frame };
        let scale = pixmap.width() as f32 / UNIT;
        let transform =
            Transform::from_scale(scale, scale).pre_translate(-UNIT * f32::from(column), 0.0);
        resvg::render(&TREES[self.index()], transform, &mut pixmap.as_mut());
        pixmap
    }

    fn parse(self) -> Tree {
        const PLACEHOLDER: &str = r##"<use href="#corner"/>"##;
        let svg = SHEETS[self.sheet as usize].1.replace(PLACEHOLDER, &terrain_outline(self.frame));
        Tree::from_str(&svg, &Options::default()).expect("the embedded art is valid SVG")
    }
}

pub(super) fn blank_pixmap(side: u32) -> Pixmap {
    Pixmap::new(side.max(1), side.max(1)).expect("pictures are small and never empty")
}

/// The SVG that outlines the filled squares: each clockwise run of them is one piece, turned into place.
fn terrain_outline(filled: u8) -> String {
    let is_filled = |corner: u8| filled >> (corner % 4) & 1 == 1;
    if filled == TERRAIN_FRAMES - 1 {
        return r##"<use href="#full"/>"##.to_owned();
    }
    let starts = (0..4).filter(|&corner| is_filled(corner) && !is_filled(corner + 3));
    starts
        .map(|start| {
            let (piece, corner) = match (is_filled(start + 1), is_filled(start + 2)) {
                (false, _) => ("corner", start),
                (true, false) => ("edge", start),
                (true, true) => ("bay", start + 1),
            };
            format!(
                r##"<use href="#{piece}" transform="rotate({} 32 32)"/>"##,
                90 * u32::from(corner)
            )
        })
        .collect()
}
