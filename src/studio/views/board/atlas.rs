//! The art as textures, one for each size at which squares are shown.
//!
//! A missing size is drawn in the background, while the nearest one stands in for it.

use std::sync::Arc;

use egui::mutex::Mutex;
use egui::{
    Color32, ColorImage, Context, Id, Mesh, Rect, TextureHandle, TextureOptions, Vec2, vec2,
};

use crate::art::{self, Sprite};
use crate::language::Square;
use crate::studio::model::task::{Task, TaskState};
use crate::studio::ui::environment::Environment;

/// The number of columns of the texture's grid, which holds the sprites and then a swatch of each
/// square.
const COLUMNS: usize = (Sprite::COUNT + Square::ALL.len()).isqrt() + 1;
/// The largest size, in pixels, at which art is drawn exactly. Larger sizes share a texture.
const MAX_EXACT_PIXELS: u32 = 64;
const MAX_PIXELS: u32 = 320;
/// How many sizes are kept while they are not in use.
const MAX_UNUSED: usize = 6;

/// One texture with every sprite and swatch at one size.
#[derive(Clone)]
pub(super) struct Atlas {
    texture: TextureHandle,
    pixels: u32,
}

#[derive(Default)]
struct Cache {
    /// The atlases that are drawn, each with the last pass that used it.
    ready: Vec<(Atlas, u64)>,
    /// Draws the atlas of a size in pixels. After a failure, the sizes that are ready must do.
    drawing: Task<u32, Atlas>,
}

impl Atlas {
    /// Returns the cached atlas nearest to squares `points` wide, and starts drawing the right size
    /// if it is missing.
    pub fn get(ctx: &Context, points: f32) -> Self {
        let pixels = texture_size(ctx, points);
        let pass = ctx.cumulative_pass_nr();
        let shared = ctx.data_mut(|data| {
            Arc::clone(data.get_temp_mut_or_default::<Arc<Mutex<Cache>>>(Id::NULL))
        });
        let mut cache = shared.lock();
        if let Some(drawn) = cache.drawing.take() {
            cache.insert(drawn, pass);
        }
        let Some((nearest, used)) =
            cache.ready.iter_mut().min_by_key(|(atlas, _)| atlas.pixels.abs_diff(pixels))
        else {
            // The very first board must not be blank, and a small atlas is quick.
            let first = Self::draw(ctx, pixels.min(MAX_EXACT_PIXELS));
            cache.ready.push((first, pass));
            drop(cache);
            return Self::get(ctx, points);
        };
        *used = pass;
        let nearest = nearest.clone();
        let is_free = matches!(cache.drawing.state(), TaskState::Idle);
        if nearest.pixels != pixels && is_free && Environment::of(ctx).redraws_art {
            let textures = ctx.clone();
            cache.drawing.start(ctx, pixels, move |_| Some(Self::draw(&textures, pixels)));
        }
        nearest
    }

    fn draw(ctx: &Context, pixels: u32) -> Self {
        let sprites = Sprite::all().map(|sprite| sprite.render(pixels));
        let swatches = Square::ALL.into_iter().map(|square| art::swatch(square, pixels));
        let inner = pixels as usize;
        let cell = inner + 2;
        let mut image = ColorImage::filled([cell * COLUMNS; 2], Color32::TRANSPARENT);
        for (index, picture) in sprites.chain(swatches).enumerate() {
            let left = index % COLUMNS * cell;
            let top = index / COLUMNS * cell;
            // Each picture's edge is repeated around it, so that filtering leaves no seam.
            let source = |at: usize| at.clamp(1, inner) - 1;
            for y in 0..cell {
                let row = &picture.pixels()[source(y) * inner..][..inner];
                for x in 0..cell {
                    let pixel = row[source(x)];
                    image[(left + x, top + y)] = Color32::from_rgba_premultiplied(
                        pixel.red(),
                        pixel.green(),
                        pixel.blue(),
                        pixel.alpha(),
                    );
                }
            }
        }
        Self { texture: ctx.load_texture("art", image, TextureOptions::LINEAR), pixels }
    }

    pub fn mesh(&self) -> Mesh {
        Mesh::with_texture(self.texture.id())
    }

    pub fn sprite(&self, sprite: Sprite) -> Rect {
        self.uv(sprite.index())
    }

    pub fn swatch(&self, square: Square) -> Rect {
        self.uv(Sprite::COUNT + square as usize)
    }

    fn uv(&self, index: usize) -> Rect {
        let cell = self.pixels as f32 + 2.0;
        let corner =
            vec2((index % COLUMNS) as f32, (index / COLUMNS) as f32) * cell + Vec2::splat(1.0);
        Rect::from_min_size(corner.to_pos2(), Vec2::splat(cell - 2.0)) / (cell * COLUMNS as f32)
    }
}

impl Cache {
    fn insert(&mut self, atlas: Atlas, pass: u64) {
        self.ready.sort_by_key(|(_, used)| std::cmp::Reverse(*used));
        let in_use = self.ready.iter().filter(|(_, used)| used + 2 >= pass).count();
        self.ready.truncate(in_use + MAX_UNUSED);
        self.ready.push((atlas, pass));
    }
}

fn texture_size(ctx: &Context, points: f32) -> u32 {
    let fits = (ctx.input(|input| input.max_texture_side) / COLUMNS).saturating_sub(2) as u32;
    let pixels = (points * ctx.pixels_per_point()).round().min(MAX_PIXELS as f32) as u32;
    let pixels = if pixels > MAX_EXACT_PIXELS { pixels.next_multiple_of(32) } else { pixels };
    pixels.min(fits).max(1)
}
