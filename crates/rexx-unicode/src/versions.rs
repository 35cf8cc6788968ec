//! Which version of Unicode each kind of data follows.

use crate::tables;

/// Lists each kind of data with the version of Unicode that it follows.
///
/// ```
/// assert!(rexx_unicode::data_versions().any(|(kind, version)| kind == "Graphemes" && version.starts_with("18.")));
/// ```
pub fn data_versions() -> impl Iterator<Item = (&'static str, String)> {
    /// The ICU4X crates do not say at run time. Their data crates' READMEs do.
    const ICU4X: &str = "18.0";

    fn short<N: std::fmt::Display>((major, minor, _): (N, N, N)) -> String {
        format!("{major}.{minor}")
    }

    [
        ("Normalization", short(unicode_normalization::UNICODE_VERSION)),
        ("Graphemes", short(unicode_segmentation::UNICODE_VERSION)),
        ("Case and properties", ICU4X.into()),
        ("Names", tables::VERSION.into()),
        ("Width", short(unicode_width::UNICODE_VERSION)),
        #[cfg(feature = "collation")]
        ("Collation", ICU4X.into()),
    ]
    .into_iter()
}
