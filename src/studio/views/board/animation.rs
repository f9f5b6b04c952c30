//! How the characters move during a turn.
//!
//! The board shows the end of the turn, and the events say how to get there. So any moment of any
//! turn can be drawn, forward or backward, with nothing remembered.

use std::f32::consts::{PI, TAU};

use egui::emath::Rot2;
use egui::{Color32, Mesh, Pos2, Rect, Vec2, vec2};

use super::atlas::Atlas;
use super::camera::Mapping;
use crate::art::tile_map;
use crate::game::{Actor, Event, Position};
use crate::language::Square;
use crate::studio::ui::theme::game;

/// A moment of the turn that led to the board that is shown.
#[derive(Clone, Copy, Debug)]
pub struct TurnAnimation<'a> {
    pub events: &'a [Event],
    /// How far the turn has gone: from 0, before it, to 1, when everything is at rest.
    pub progress: f32,
}

/// The progress at which a blow or a shot lands.
pub(super) const IMPACT: f32 = 0.35;

/// The size, in points, up to which agents on small squares are enlarged.
const MIN_AGENT_SIZE: f32 = 26.0;

/// How far `progress` is between two moments, from 0 to 1.
pub(super) fn phase(progress: f32, start: f32, end: f32) -> f32 {
    ((progress - start) / (end - start)).clamp(0.0, 1.0)
}

/// Rises from 0 to 1 and falls back.
pub(super) fn arch(phase: f32) -> f32 {
    (phase * PI).sin().max(0.0)
}

/// A figure drawn anywhere, at any size and angle.
#[derive(Clone, Copy, Debug)]
pub(super) struct SpriteInstance {
    pub square: Square,
    pub center: Pos2,
    pub size: f32,
    pub angle: f32,
    pub tint: Color32,
}

pub(super) fn enlarged_size(square: f32) -> f32 {
    square.max(MIN_AGENT_SIZE.min(2.0 * square))
}

impl SpriteInstance {
    pub fn at(mapping: &Mapping, at: Position, square: Square) -> Self {
        Self {
            square,
            center: mapping.center(at),
            size: mapping.scale(),
            angle: 0.0,
            tint: Color32::WHITE,
        }
    }

    /// Enlarges the robot and its rival on small squares, so that they are easy to find.
    pub fn enlarged(self) -> Self {
        let is_agent = matches!(self.square, Square::Player | Square::Ennemi);
        let size = if is_agent { enlarged_size(self.size) } else { self.size };
        Self { size, center: self.center - vec2(0.0, 0.3 * (size - self.size)), ..self }
    }

    pub fn mesh(self, atlas: &Atlas) -> Mesh {
        let mut mesh = atlas.mesh();
        if let Some(sprite) = tile_map::figure(self.square) {
            let rect = Rect::from_center_size(self.center, Vec2::splat(self.size));
            mesh.add_rect_with_uv(rect, atlas.sprite(sprite), self.tint);
            mesh.rotate(Rot2::from_angle(self.angle), self.center);
        }
        mesh
    }
}

/// What one character did and suffered in a turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct ActorAnimation {
    pub who: Actor,
    pub from: Position,
    pub to: Position,
    /// A square that it leans toward, and how far; backward for a shot's recoil.
    lunge: Option<(Position, f32)>,
    puzzled: bool,
    hurt: bool,
    pub fell: bool,
}

/// Returns an animation for each character in the events. Zombies have no ids, so they are tracked
/// by their squares.
pub(super) fn actor_animations(events: &[Event]) -> Vec<ActorAnimation> {
    fn part(actors: &mut Vec<ActorAnimation>, who: Actor, at: Position) -> &mut ActorAnimation {
        let known =
            actors.iter().position(|actor| actor.who == who && actor.to == at && !actor.fell);
        let index = known.unwrap_or_else(|| {
            actors.push(ActorAnimation {
                who,
                from: at,
                to: at,
                lunge: None,
                puzzled: false,
                hurt: false,
                fell: false,
            });
            actors.len() - 1
        });
        &mut actors[index]
    }

    let mut actors = Vec::new();
    for event in events {
        match *event {
            Event::Moved { who, from, to } => part(&mut actors, who, from).to = to,
            Event::Blocked { who, from, at, .. } => {
                part(&mut actors, Actor::Agent(who), from).lunge = Some((at, 0.22))
            }
            Event::Cut { who, from, at, .. } => {
                part(&mut actors, Actor::Agent(who), from).lunge = Some((at, 0.35))
            }
            Event::Shot { who, from, to } => {
                part(&mut actors, Actor::Agent(who), from).lunge = Some((to, -0.14))
            }
            Event::Hit { who, from, at, victim, fell, .. } => {
                part(&mut actors, who, from).lunge.get_or_insert((at, 0.42));
                let victim = part(&mut actors, victim, at);
                victim.hurt = true;
                victim.fell = fell;
            }
            Event::Burned { who, at, fell } => {
                let victim = part(&mut actors, Actor::Agent(who), at);
                victim.hurt = true;
                victim.fell = fell;
            }
            Event::Lacked { who, at, .. } => {
                part(&mut actors, Actor::Agent(who), at).puzzled = true
            }
            Event::PickedUp { .. } | Event::Used { .. } | Event::ReachedGraal { .. } => {}
        }
    }
    actors
}

impl ActorAnimation {
    /// The character's centre on screen at `progress`. Moves are linear, so that a walk over many
    /// turns never halts.
    pub fn center(&self, mapping: &Mapping, progress: f32) -> Pos2 {
        mapping.center(self.from).lerp(mapping.center(self.to), progress)
    }

    pub fn sprite(&self, mapping: &Mapping, progress: f32) -> SpriteInstance {
        let center = self.center(mapping, progress);
        let mut sprite =
            SpriteInstance { center, ..SpriteInstance::at(mapping, self.to, self.who.square()) }
                .enlarged();
        let scale = mapping.scale();
        if self.from != self.to {
            sprite.center.y -= 0.05 * scale * arch(progress);
            sprite.angle = 0.07 * (progress * TAU).sin();
        }
        if let Some((target, reach)) = self.lunge {
            let toward = (mapping.center(target) - mapping.center(self.to)).normalized();
            sprite.center += toward * reach * scale * arch(phase(progress, 0.0, 2.0 * IMPACT));
        }
        if self.puzzled {
            sprite.angle = 0.2 * (2.0 * progress * TAU).sin() * arch(progress);
        }
        let after = phase(progress, IMPACT, 1.0);
        if self.hurt {
            sprite.tint = Color32::WHITE.lerp_to_gamma(game::HURT, arch(after));
            sprite.center += vec2(0.06 * scale * (3.0 * after * TAU).sin() * (1.0 - after), 0.0);
        }
        if self.fell {
            sprite.angle += 1.5 * after;
            sprite.size *= 1.0 - 0.5 * after;
            sprite.tint = sprite.tint.gamma_multiply(1.0 - after * after);
        }
        sprite
    }
}
