//! Paints the zoomed-in board, layer by layer: ground, the caller's overlays, figures, effects.

use egui::vec2;

use super::animation::{ActorAnimation, SpriteInstance, enlarged_size, phase};
use super::atlas::Atlas;
use super::effects::Effects;
use super::squares;
use super::view::{BoardOptions, Canvas};
use crate::game::{Agent, Board, Event, Position};
use crate::language::Square;

/// One frame of a board whose squares are large enough to show their art.
pub(super) struct DetailView<'a> {
    pub canvas: &'a Canvas,
    pub board: &'a Board,
    pub options: &'a BoardOptions<'a>,
    pub events: &'a [Event],
    pub actors: &'a [ActorAnimation],
    pub progress: f32,
}

impl DetailView<'_> {
    pub fn paint(&self, under: impl FnOnce(&Canvas)) {
        let Canvas { painter, mapping, .. } = self.canvas;
        let atlas = Atlas::get(painter.ctx(), mapping.scale());
        let effects = Effects { painter, mapping, atlas: &atlas, progress: self.progress };
        let tiles = squares::visible_tiles(mapping, |at| self.static_square(at));
        squares::paint_ground(painter, mapping, &atlas, &tiles);
        under(self.canvas);
        for event in self.events {
            effects.paint_under(event);
        }

        let mut mesh = atlas.mesh();
        tiles.draw_figures(|placed| squares::add_sprite(&mut mesh, mapping, &atlas, placed));
        painter.add(mesh);
        let close_up = Atlas::get(painter.ctx(), enlarged_size(mapping.scale()));
        let mut mesh = close_up.mesh();
        for at in self.agents().map(|agent| agent.position).filter(|&at| !self.is_animated(at)) {
            mesh.append(
                SpriteInstance::at(mapping, at, self.board.get(at)).enlarged().mesh(&close_up),
            );
        }
        for actor in self.actors {
            mesh.append(actor.sprite(mapping, self.progress).mesh(&close_up));
        }
        for winner in self.agents().filter(|agent| agent.ground == Square::Graal) {
            mesh.append(self.trophy(winner.position).mesh(&close_up));
        }
        painter.add(mesh);
        for event in self.events {
            effects.paint_over(event);
        }
    }

    fn agents(&self) -> impl Iterator<Item = &Agent> {
        self.options.player.into_iter().chain(self.options.ennemi).filter(|agent| agent.is_alive())
    }

    fn is_animated(&self, at: Position) -> bool {
        self.actors.iter().any(|actor| actor.to == at && !actor.fell)
    }

    /// The square at `at`, without the characters that are animated or drawn separately.
    fn static_square(&self, at: Position) -> Square {
        let square = self.board.get(at);
        if !matches!(square, Square::Player | Square::Ennemi | Square::Zombie) {
            return square;
        }
        match self.agents().find(|agent| agent.position == at) {
            Some(agent) if agent.ground != Square::Graal => agent.ground,
            Some(_) => Square::Dirt,
            None if self.is_animated(at) => Square::Dirt,
            None => square,
        }
    }

    /// The sprite of the graal, which its winner lifts.
    fn trophy(&self, at: Position) -> SpriteInstance {
        let lift = phase(self.progress, 0.3, 0.9);
        let mut sprite = SpriteInstance::at(&self.canvas.mapping, at, Square::Graal);
        sprite.size = egui::lerp(sprite.size..=enlarged_size(sprite.size), lift);
        sprite.center += vec2(0.36, -0.42) * sprite.size * lift;
        SpriteInstance { size: sprite.size * (1.0 - 0.25 * lift), angle: 0.25 * lift, ..sprite }
    }
}
