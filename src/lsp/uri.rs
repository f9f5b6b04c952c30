//! Document URIs, and their conversion to and from paths.

use std::path::Path;

use percent_encoding::percent_decode_str;
use serde::{Deserialize, Serialize};
use url::Url;

use crate::source::Origin;

/// A document's URI. It is kept as the client spelt it, since the client expects the same back and
/// not all escape alike.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Uri(String);

impl Uri {
    pub fn of_path(path: &Path) -> Self {
        let url = std::path::absolute(path).ok().and_then(|path| Url::from_file_path(path).ok());
        Self(url.map_or_else(|| path.display().to_string(), String::from))
    }

    /// The origin that the URI names. One that the system has no path for is named by its last
    /// segment. Only Windows has a path for a file on a server.
    pub fn origin(&self) -> Origin {
        if let Ok(url) = Url::parse(&self.0)
            && url.scheme() == "file"
            && let Ok(path) = url.to_file_path()
        {
            return Origin::File(path);
        }
        let rest = self.0.split_once(':').map_or(self.0.as_str(), |(_, rest)| rest);
        let path = rest.split(['?', '#']).next().unwrap_or_default();
        let name = path.rsplit('/').next().unwrap_or_default();
        Origin::Memory(percent_decode_str(name).decode_utf8_lossy().into_owned())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(windows)]
    #[test]
    fn a_drive_and_a_share_lead_to_their_files() {
        for (text, path) in [
            ("file:///c%3A/%C3%A9%20t/a.wld", r"c:\é t\a.wld"),
            ("file://server/share/%C3%A9%20t/a.wld", r"\\server\share\é t\a.wld"),
        ] {
            for uri in [Uri(text.into()), Uri::of_path(Path::new(path))] {
                assert_eq!(uri.origin(), Origin::File(path.into()), "{uri:?}");
            }
        }
    }

    #[cfg(unix)]
    #[test]
    fn any_spelling_leads_to_the_file() {
        let path = Path::new("/é 100%/a#.wld");
        let spellings = ["file:/é 100%/a%23.wld", "FILE://localhost/%c3%a9%20100%25/a%23.wld#top"];
        for uri in spellings.map(|text| Uri(text.into())).into_iter().chain([Uri::of_path(path)]) {
            assert_eq!(uri.origin(), Origin::File(path.into()), "{uri:?}");
        }
    }

    #[test]
    fn other_documents_have_only_a_name() {
        let on_server = cfg!(unix).then_some("file://host/a b.wld");
        for text in
            ["untitled:a%20b.wld", "vfs://host/folder/a%20b.wld?x=/y"].into_iter().chain(on_server)
        {
            assert_eq!(Uri(text.into()).origin(), Origin::Memory("a b.wld".into()));
        }
    }
}
