//! Names, aliases, labels and U strings.

use rexx_unicode::{CodePoint, decode_u_string};

fn look_up(name: &str) -> Option<u32> {
    CodePoint::from_name(name.as_bytes()).map(CodePoint::to_u32)
}

#[test]
fn every_name_and_label_leads_back_to_its_code_point() {
    // The upper planes are one range after another of labels, so a sample will do.
    for value in (0..0x2_0000).chain((0x2_0000..=0x10_FFFF).step_by(31)) {
        let name = CodePoint::new(value).unwrap().name();
        assert_eq!(look_up(&name), Some(value), "{name}");
    }
}

#[test]
fn names_match_loosely() {
    for (name, value) in [
        ("Bell", 0x1F514),
        ("BEL", 0x07),
        ("new_line", 0x0A),
        (" zero-width joiner ", 0x200D),
        ("Hangul syllable HAN", 0xD55C),
        ("CJK unified ideograph-4e2d", 0x4E2D),
        ("Tangut ideograph-17000", 0x17000),
        ("Tibetan letter -a", 0x0F60),
        ("Tibetan letter a", 0x0F68),
        ("Hangul jungseong O-E", 0x1180),
        ("Hangul jungseong OE", 0x116C),
        ("Mende Kikakui syllable M174 MBOO", 0x1E89A),
        ("<Private use-E000>", 0xE000),
        ("<unassigned-0378>", 0x378),
        ("<surrogate-D800>", 0xD800),
    ] {
        assert_eq!(look_up(name), Some(value), "{name}");
    }
}

#[test]
fn near_misses_are_not_names() {
    for name in ["", "-", "-A", "é", "<>", "<control-0041>", "<reserved-0041>", "<control-00A>", "<reserved-FFFF>"] {
        assert_eq!(look_up(name), None, "{name}");
    }
    // Enough attempts that some hash to the name they start with.
    assert_eq!((0..300_000).find_map(|number| look_up(&format!("OX {number}"))), None);
}

#[test]
fn u_strings_report_their_first_bad_item() {
    assert_eq!(decode_u_string(b" "), Ok(Vec::new()));
    assert_eq!(decode_u_string(b"000000000041(LF)u+42"), Ok(b"A\nB".to_vec()));
    for (list, item, message) in [
        ("41 (Bell", "(Bell", "Unmatched parenthesis in Unicode name."),
        ("(no such thing)", "no such thing", "Invalid Unicode name 'no such thing'."),
        ("(<surrogate-D800>)", "<surrogate-D800>", "Invalid Unicode name '<surrogate-D800>'."),
        ("U+110000 G", "110000", "Invalid Unicode codepoint '110000'."),
        ("41)", "41)", "Invalid Unicode codepoint '41)'."),
    ] {
        let error = decode_u_string(list.as_bytes()).unwrap_err();
        assert_eq!((error.item(), error.to_string().as_str()), (item.as_bytes(), message));
    }
}
