use nanbox_core::NanBox;

use crate::plans;

/// The text between the tags. Panics unless the tags nest and every `&` begins an entity.
fn text_of(document: &str) -> String {
    let (mut open, mut text) = (Vec::new(), String::new());
    for piece in document.strip_prefix('<').unwrap().split('<') {
        let (tag, after) = piece.split_once('>').unwrap();
        match tag.strip_prefix('/') {
            Some(name) => assert_eq!(open.pop(), Some(name)),
            None if tag.ends_with('/') => {}
            None => open.extend(tag.split(' ').next()),
        }
        let entities: usize =
            ["&lt;", "&gt;", "&amp;"].map(|entity| after.matches(entity).count()).iter().sum();
        assert!(!after.contains('>') && after.matches('&').count() == entities, "{after}");
        text += &after.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    }
    assert_eq!(open, [""; 0]);
    text
}

#[test]
fn every_name_is_text() {
    for layout in plans::all() {
        let text = text_of(&layout.svg().to_string());
        for name in layout.variants.iter().map(|variant| &variant.name).chain(layout.groups) {
            assert!(text.contains(name), "{name}");
        }
    }
}

#[test]
fn markup_in_types_is_escaped() {
    #[derive(NanBox)]
    enum Größe {
        #[nanbox(tag = 0xFFFE << 48 | 1 << 47, bits = 47)]
        名前(Option<&'static u64>),
    }

    let text = text_of(&PackedGröße::LAYOUT.svg().to_string());
    assert!(text.contains("Größe") && text.contains("名前(Option<&'static u64>)"), "{text}");
    assert!(text.replace('\n', "").contains("11111111111111101address, 47 bits"), "{text}");
}

/// To redraw it: `REDRAW=1 cargo test -p nanbox-tests --test reports svg`.
#[test]
#[cfg(target_pointer_width = "64")]
fn the_picture_in_the_docs_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/layout.svg");
    let picture = crate::tour::PackedValue::LAYOUT.svg().to_string();
    if std::env::var_os("REDRAW").is_some() {
        std::fs::write(path, &picture).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap().lines().eq(picture.lines()),
        "docs/layout.svg is out of date: run `REDRAW=1 cargo test -p nanbox-tests --test reports svg`"
    );
}
