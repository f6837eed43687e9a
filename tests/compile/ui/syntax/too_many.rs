use nanbox_core::NanBox;
use nanbox_auxiliary::repeat;

#[repeat(1025)]
#[derive(NanBox)]
enum Variants {
    CopyN,
}

#[repeat(64)]
#[derive(NanBox)]
enum Groups {
    #[nanbox(group = groupN)]
    CopyN,
}

fn main() {
    let _ = (PackedVariants::Copy0, PackedGroups::Copy63.is_group0());
}
