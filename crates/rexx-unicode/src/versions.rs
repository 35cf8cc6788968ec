//! Which version of Unicode each kind of data follows.

/// Lists each kind of data with the version of Unicode that it follows.
///
/// ```
/// assert!(rexx_unicode::data_versions().any(|(kind, version)| kind == "Graphemes" && version.starts_with("18.")));
/// ```
pub fn data_versions() -> impl Iterator<Item = (&'static str, String)> {
    let (major, minor, _) = unicode_normalization::UNICODE_VERSION;
    let normalization = format!("{major}.{minor}");
    let (major, minor, _) = unicode_segmentation::UNICODE_VERSION;
    // The other crates do not say at run time.
    [
        ("Normalization", normalization),
        ("Graphemes", format!("{major}.{minor}")),
        ("Case and properties", "18.0".into()),
        ("Names", "17.0".into()),
    ]
    .into_iter()
}
