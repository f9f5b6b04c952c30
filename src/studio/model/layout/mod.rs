//! Layouts: named arrangements of the same panes. They are not modes.

mod pane;

use std::collections::HashSet;

use egui::{Vec2, vec2};
use egui_tiles::{Container, Linear, LinearDir, Tile, TileId, Tiles};
use serde::{Deserialize, Serialize};

pub use self::pane::Pane;
use crate::i18n::{Message, msg};

/// A named arrangement of the panes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    Learn,
    Code,
    Debug,
    Design,
    Export,
    Trials,
    /// The layout that replaces any other while the active text is in a companion language. It is
    /// never chosen.
    Companion,
}

/// The window's size class at its current zoom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SizeClass {
    /// Three panes side by side.
    Wide,
    /// Two panes side by side: a small window, or large text for a projector.
    Compact,
}

impl SizeClass {
    /// The smallest usable size, in points. Zooming in stops there.
    pub const MIN_SIZE: Vec2 = vec2(640.0, 360.0);
    const WIDE: Vec2 = vec2(1_120.0, 560.0);

    pub fn of(context: &egui::Context) -> Self {
        let fits = (context.content_rect().size() - Self::WIDE).min_elem() >= 0.0;
        if fits { Self::Wide } else { Self::Compact }
    }
}

/// Our own description of a tiling, so that what is stored does not depend on a crate's format.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Arrangement {
    Tabs(Vec<Pane>),
    /// Parts side by side, each with its share of the width.
    Row(Vec<(f32, Arrangement)>),
    Column(Vec<(f32, Arrangement)>),
}

impl Layout {
    pub const ALL: [Self; 6] =
        [Self::Learn, Self::Code, Self::Debug, Self::Design, Self::Export, Self::Trials];

    pub fn title(self) -> Message {
        msg!(match self {
            Self::Learn => "layout-learn",
            Self::Code => "layout-code",
            Self::Debug => "layout-debug",
            Self::Design => "layout-design",
            Self::Export => "layout-export",
            Self::Trials => "trial-pane",
            Self::Companion => "layout-companion",
        })
    }

    pub fn arrangement(self, size_class: SizeClass) -> Arrangement {
        match size_class {
            SizeClass::Wide => self.wide(),
            SizeClass::Compact => self.compact(),
        }
    }

    /// The compact arrangement: the same panes in two stacks of tabs, one for the text and one for
    /// what it does.
    fn compact(self) -> Arrangement {
        let (mut left, mut right): (Vec<_>, Vec<_>) =
            (self.wide().panes().into_iter()).partition(|pane| {
                matches!(pane, Pane::Learn | Pane::Editor | Pane::Problems | Pane::Outline)
            });
        right.sort_by_key(|pane| match pane {
            Pane::Arena => 0,
            Pane::WhatIf | Pane::Nbc | Pane::Reference => 2,
            _ => 1,
        });
        // These need the whole width.
        if matches!(self, Self::Design | Self::Export) {
            right.append(&mut left);
            return Arrangement::Tabs(right);
        }
        Arrangement::Row(vec![(1.0, Arrangement::Tabs(left)), (1.0, Arrangement::Tabs(right))])
    }

    /// The wide arrangement. The shares are the sizes in points in a window of 1280×720.
    fn wide(self) -> Arrangement {
        use Arrangement::{Column, Row};
        use Pane::*;
        let tabs = |panes: &[Pane]| Arrangement::Tabs(panes.to_vec());
        let code = Column(vec![(510.0, tabs(&[Editor])), (140.0, tabs(&[Problems, Outline]))]);
        let game = Column(vec![(494.0, tabs(&[Arena, Nbc])), (156.0, tabs(&[Timeline]))]);
        Row(match self {
            Self::Learn => {
                vec![(308.0, tabs(&[Learn])), (458.0, tabs(&[Editor])), (514.0, tabs(&[Arena]))]
            }
            Self::Code => {
                let side = Column(vec![
                    (168.0, tabs(&[Robot])),
                    (482.0, tabs(&[Why, Game, Memory, WhatIf, Reference])),
                ]);
                vec![(484.0, code), (428.0, game), (368.0, side)]
            }
            Self::Debug => {
                let above = Row(vec![
                    (400.0, tabs(&[Arena])),
                    (396.0, tabs(&[Why, Game, WhatIf, Robot, Reference])),
                ]);
                let left = Column(vec![(494.0, tabs(&[Editor])), (156.0, tabs(&[Timeline]))]);
                vec![(484.0, left), (796.0, Column(vec![(382.0, above), (268.0, tabs(&[Memory]))]))]
            }
            Self::Trials => vec![(484.0, code), (796.0, tabs(&[Trials, Tournament]))],
            Self::Design => vec![(420.0, code), (860.0, tabs(&[Designer]))],
            Self::Export => vec![(1280.0, tabs(&[Export]))],
            Self::Companion => {
                let code = Column(vec![(540.0, tabs(&[Editor])), (110.0, tabs(&[Problems]))]);
                let run = Column(vec![(520.0, tabs(&[Picture])), (130.0, tabs(&[Steps]))]);
                let side =
                    Column(vec![(430.0, tabs(&[State, Reference])), (220.0, tabs(&[Output]))]);
                vec![(440.0, code), (470.0, run), (370.0, side)]
            }
        })
    }
}

impl Arrangement {
    pub fn panes(&self) -> Vec<Pane> {
        match self {
            Self::Tabs(panes) => panes.clone(),
            Self::Row(parts) | Self::Column(parts) => {
                parts.iter().flat_map(|(_, part)| part.panes()).collect()
            }
        }
    }

    /// Takes these panes out of the stack of tabs that holds `neighbour`.
    pub fn remove_beside(&mut self, neighbour: Pane, panes: &[Pane]) {
        for stack in self.stacks().into_iter().filter(|stack| stack.contains(&neighbour)) {
            stack.retain(|pane| !panes.contains(pane));
        }
    }

    fn stacks(&mut self) -> Vec<&mut Vec<Pane>> {
        match self {
            Self::Tabs(panes) => vec![panes],
            Self::Row(parts) | Self::Column(parts) => {
                parts.iter_mut().flat_map(|(_, part)| part.stacks()).collect()
            }
        }
    }

    /// Adds the panes that came after this was stored, each as a tab beside its usual neighbours.
    /// A pane that is named twice keeps its first place.
    pub fn with_missing_panes(mut self, mut usual: Self) -> Self {
        let mut met = HashSet::new();
        for stack in self.stacks() {
            stack.retain(|pane| met.insert(*pane));
        }
        let present = self.panes();
        if present.is_empty() {
            return usual;
        }
        let mut stacks = self.stacks();
        for neighbours in usual.stacks() {
            let holds = |pane| stacks.iter().position(|stack| stack.contains(pane));
            let index = neighbours.iter().find_map(holds).unwrap_or(stacks.len() - 1);
            stacks[index].extend(neighbours.iter().filter(|pane| !present.contains(pane)));
        }
        self
    }

    pub fn build(&self, tiles: &mut Tiles<Pane>) -> TileId {
        let (direction, parts) = match self {
            Self::Tabs(panes) => {
                let panes = panes.iter().map(|pane| tiles.insert_pane(*pane)).collect();
                return tiles.insert_tab_tile(panes);
            }
            Self::Row(parts) => (LinearDir::Horizontal, parts),
            Self::Column(parts) => (LinearDir::Vertical, parts),
        };
        let total: f32 = parts.iter().map(|(share, _)| share.max(f32::EPSILON)).sum();
        let mut linear = Linear::new(direction, Vec::new());
        for (share, part) in parts {
            let child = part.build(tiles);
            linear.add_child(child);
            // A pane that is dropped beside these gets a share of 1.
            linear.shares.set_share(child, (share / total * parts.len() as f32).max(0.05));
        }
        tiles.insert_container(linear)
    }

    pub fn of(tiles: &Tiles<Pane>, id: TileId) -> Option<Self> {
        let parts = |children: &[TileId], share: &dyn Fn(TileId) -> f32| {
            children
                .iter()
                .filter_map(|child| Some((share(*child), Self::of(tiles, *child)?)))
                .collect()
        };
        Some(match tiles.get(id)? {
            Tile::Pane(pane) => Self::Tabs(vec![*pane]),
            Tile::Container(Container::Linear(linear)) => {
                let parts = parts(&linear.children, &|child| linear.shares[child]);
                if linear.dir == LinearDir::Horizontal {
                    Self::Row(parts)
                } else {
                    Self::Column(parts)
                }
            }
            Tile::Container(container) => {
                let children = container.children_vec();
                let panes: Option<_> =
                    children.iter().map(|child| tiles.get_pane(child).copied()).collect();
                panes.map_or_else(|| Self::Row(parts(&children, &|_| 1.0)), Self::Tabs)
            }
        })
    }
}
