//! The short effects of a turn: shots, sparks, leaves, pickups and confetti.

use std::f32::consts::TAU;

use egui::{Align2, Color32, Painter, Stroke, Vec2, vec2};

use super::animation::{IMPACT, SpriteInstance, arch, phase};
use super::atlas::Atlas;
use super::camera::Mapping;
use crate::game::{Event, Position};
use crate::language::{Square, UsableItem};
use crate::studio::ui::theme::{font, game};

/// Paints the effects of events at one moment of a turn.
pub(super) struct Effects<'a> {
    pub painter: &'a Painter,
    pub mapping: &'a Mapping,
    pub atlas: &'a Atlas,
    pub progress: f32,
}

impl Effects<'_> {
    /// Paints what the board no longer shows, but was there when the turn began.
    pub fn paint_under(&self, event: &Event) {
        match *event {
            Event::PickedUp { at, item, .. } if self.progress < 0.5 => {
                self.paint_sprite(SpriteInstance::at(self.mapping, at, item))
            }
            Event::Cut { at, cuts_left, .. } if cuts_left <= 0 => {
                let vines = SpriteInstance::at(self.mapping, at, Square::Vines);
                self.paint_sprite(SpriteInstance {
                    size: vines.size * (1.0 - self.impact_progress()),
                    angle: self.impact_progress(),
                    ..vines
                });
            }
            _ => {}
        }
    }

    pub fn paint_over(&self, event: &Event) {
        match *event {
            Event::Moved { .. } => {}
            Event::Blocked { from, at, .. } => {
                let contact = self.mapping.center(from).lerp(self.mapping.center(at), 0.5);
                self.burst(contact, 5, 0.35, &[game::LIGHT]);
            }
            Event::Cut { at, cuts_left, .. } => {
                self.burst(self.mapping.center(at), 9, 0.7, &game::LEAVES);
                if cuts_left > 0 {
                    self.floating_text(at, &cuts_left.to_string(), game::LIGHT);
                }
            }
            Event::PickedUp { at, item, .. } => {
                self.rising_item(at, item, phase(self.progress, 0.5, 1.0))
            }
            Event::Shot { from, to, .. } => self.shot(from, to),
            Event::Hit { at, damage, .. } => {
                self.burst(self.mapping.center(at), 8, 0.65, &game::SPARKS);
                self.floating_text(at, &format!("−{damage}"), game::HURT);
            }
            Event::Used { at, item, healed, .. } => self.used(at, item, healed),
            Event::Lacked { at, item, .. } => self.lacked(at, item),
            Event::Burned { at, .. } => self.floating_text(at, "−1", game::HURT),
            Event::ReachedGraal { at, .. } => {
                self.ring(at, 2.0, game::SPARKS[0]);
                self.burst(self.mapping.center(at), 36, 2.4, &game::CONFETTI);
            }
        }
    }

    /// The progress since the impact.
    fn impact_progress(&self) -> f32 {
        phase(self.progress, IMPACT, 1.0)
    }

    fn paint_sprite(&self, sprite: SpriteInstance) {
        self.painter.add(sprite.mesh(self.atlas));
    }

    /// Paints an item that rises over a character's head and fades.
    fn rising_item(&self, at: Position, item: Square, phase: f32) {
        if phase > 0.0 {
            let mut sprite = SpriteInstance::at(self.mapping, at, item);
            sprite.center.y -= 0.9 * sprite.size * phase.sqrt();
            sprite.size *= 1.0 - 0.3 * phase;
            self.paint_sprite(SpriteInstance {
                tint: Color32::WHITE.gamma_multiply(1.0 - phase.powi(4)),
                ..sprite
            });
        }
    }

    fn used(&self, at: Position, item: UsableItem, healed: i32) {
        self.rising_item(at, item.square(), self.progress);
        match item {
            UsableItem::Map | UsableItem::Radio => self.ring(at, 3.0, game::SIGNAL),
            UsableItem::Fruits | UsableItem::Soda => {
                self.ring(at, 0.8, game::HEALED);
                self.floating_text(at, &format!("+{healed}"), game::HEALED);
            }
        }
    }

    /// Paints a bubble with the missing item, struck through.
    fn lacked(&self, at: Position, item: Square) {
        let mut sprite = SpriteInstance::at(self.mapping, at, item);
        sprite.center += vec2(0.45, -0.65) * sprite.size;
        sprite.size *= 0.6 * (2.0 * arch(self.progress)).min(1.0);
        let radius = 0.62 * sprite.size;
        let stroke = Stroke::new(0.1 * sprite.size, game::HURT);
        self.painter.circle(sprite.center, radius, game::LIGHT, stroke);
        self.paint_sprite(sprite);
        let slash = Vec2::angled(TAU / 8.0) * radius;
        self.painter.line_segment([sprite.center - slash, sprite.center + slash], stroke);
    }

    fn shot(&self, from: Position, to: Position) {
        let start = self.mapping.center(from);
        let end = self.mapping.center(to);
        let head = start.lerp(end, phase(self.progress, 0.0, IMPACT));
        let tail = start.lerp(end, phase(self.progress, 0.1, IMPACT + 0.2));
        if head != tail {
            let width = 0.16 * self.mapping.scale();
            self.painter.line_segment([tail, head], Stroke::new(width, game::SPARKS[1]));
            self.painter.line_segment([tail, head], Stroke::new(width / 2.5, game::LIGHT));
            self.painter.circle(
                head,
                0.8 * width,
                game::LIGHT,
                Stroke::new(width / 3.0, game::SPARKS[1]),
            );
        }
    }

    fn ring(&self, at: Position, reach: f32, color: Color32) {
        let scale = self.mapping.scale();
        let stroke = Stroke::new(0.1 * scale, color.gamma_multiply(arch(self.progress)));
        self.painter.circle_stroke(self.mapping.center(at), reach * scale * self.progress, stroke);
    }

    /// Paints particles that fly out `reach` squares, spread by the golden angle.
    fn burst(&self, center: egui::Pos2, count: usize, reach: f32, colors: &[Color32]) {
        let after = self.impact_progress();
        let scale = self.mapping.scale();
        if after <= 0.0 {
            return;
        }
        for (index, color) in colors.iter().cycle().take(count).enumerate() {
            let distance = reach * after.sqrt() * (0.55 + 0.15 * (index * 7 % 4) as f32);
            let offset =
                Vec2::angled(2.4 * index as f32) * distance + vec2(0.0, 0.2 * after * after);
            self.painter.circle_filled(
                center + offset * scale,
                0.1 * scale * (1.0 - after * after),
                *color,
            );
        }
    }

    /// Paints a number that rises from a square, outlined to be readable on any ground.
    fn floating_text(&self, at: Position, text: &str, color: Color32) {
        let after = self.impact_progress();
        let scale = self.mapping.scale();
        if after <= 0.0 {
            return;
        }
        let center = self.mapping.center(at) - vec2(0.0, scale * (0.4 + 0.5 * after));
        let face = if scale < 40.0 { font::bold() } else { font::title() };
        let opacity = 1.0 - after.powi(6);
        for around in 0..8 {
            let place = center + Vec2::angled(around as f32 * TAU / 8.0) * 1.8;
            self.painter.text(
                place,
                Align2::CENTER_CENTER,
                text,
                face.clone(),
                game::INK.gamma_multiply(opacity),
            );
        }
        self.painter.text(center, Align2::CENTER_CENTER, text, face, color.gamma_multiply(opacity));
    }
}
