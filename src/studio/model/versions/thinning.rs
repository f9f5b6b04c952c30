//! Which of a text's versions go when there are too many.

use super::Version;

/// The most versions that one text keeps.
pub const MAX_VERSIONS: usize = 60;
/// The most bytes that one text's versions take.
const MAX_BYTES: usize = 8 << 20;
/// How many of the newest versions are not thinned.
const RECENT: usize = 6;

/// The newest version with the best stars, if any has earned one. The versions are one text's, the
/// newest first.
pub fn best_index(versions: &[Version]) -> Option<usize> {
    let best = versions.iter().map(Version::earned_stars).max().filter(|best| *best > 0)?;
    versions.iter().position(|version| version.earned_stars() == best)
}

/// Whether a version is never removed: the best, and any code that was found with stars.
pub fn is_permanent(versions: &[Version], index: usize) -> bool {
    best_index(versions) == Some(index) || versions[index].earlier_stars.is_some()
}

/// Takes versions out until the rest fit, and returns them. The versions are the newest first.
pub fn thin(versions: &mut Vec<Version>) -> Vec<Version> {
    let mut removed = Vec::new();
    while is_too_large(versions)
        && let Some(index) = least_missed(versions)
    {
        removed.push(versions.remove(index));
    }
    removed
}

fn is_too_large(versions: &[Version]) -> bool {
    let bytes: usize = versions.iter().map(|version| version.text.len()).sum();
    versions.len() > MAX_VERSIONS || bytes > MAX_BYTES
}

/// The version that leaves the smallest gap for its age, so that versions are further apart the
/// older they are.
fn least_missed(versions: &[Version]) -> Option<usize> {
    let time = |index: usize| versions[index].time as f64;
    let relative_gap = |index: usize| {
        if index + 1 == versions.len() {
            return f64::INFINITY;
        }
        (time(index - 1) - time(index + 1)) / (time(0) - time(index) + 1.0)
    };
    let candidates = (RECENT..versions.len()).filter(|index| !is_permanent(versions, *index));
    candidates.min_by(|one, other| relative_gap(*one).total_cmp(&relative_gap(*other)))
}
