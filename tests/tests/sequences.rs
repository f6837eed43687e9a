//! Random operations on packed values, against the plain enum. `PROPTEST_CASES` sets how many
//! programs run, and `PROPTEST_RNG_SEED` which.

use std::collections::BTreeSet;

use nanbox_tests::model::{Op, Packed, Seed, Subject};
use nanbox_tests::subjects::{self, json, lox, lua, mixed, register, scheme, script, smalltalk, template};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any};
use proptest::prop_assert_eq;
use proptest::test_runner::{Config, RngSeed, TestRunner};

fn check(subject: &str) {
    let (_, run) = subjects::ALL.into_iter().find(|&(name, _)| name == subject).expect("a subject");
    let mut config = Config { failure_persistence: None, ..Config::default() };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(0x7FF8);
    }
    let programs = vec(any::<[u8; Op::SIZE]>().prop_map(Op::decode), 0..80);
    let outcome = TestRunner::new(config).run(&programs, |ops| {
        let heap = allocation_counter::measure(|| run(&ops));
        prop_assert_eq!((heap.count_current, heap.bytes_current), (0, 0), "blocks and bytes left over");
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

macro_rules! subjects {
    ($($name:ident)*) => {
        mod matches_the_plain_enum {
            $(#[test]
            fn $name() {
                super::check(stringify!($name));
            })*
        }

        #[test]
        fn every_subject_has_a_test() {
            assert_eq!(subjects::ALL.map(|(name, _)| name), [$(stringify!($name)),*]);
        }
    };
}

subjects! {
    json lox lua scheme smalltalk nan nan_niche offset offset_niche tagged self_tagged_niche
    register script template
}

#[track_caller]
fn assert_reaches_every_variant<S: Subject>(context: S::Context) {
    let seeds = (0..=u8::MAX).flat_map(|variant| [0, 1].map(|style| Seed { variant, style, bits: 1 << 62 }));
    let packed = seeds.filter_map(|seed| S::Packed::try_pack(S::make(context, seed)).ok());
    let kinds: BTreeSet<_> = packed.map(|packed| packed.kind_name()).collect();
    assert_eq!(kinds.len(), S::Packed::KINDS, "only {kinds:?}");
}

#[test]
fn seeds_reach_every_variant() {
    assert_reaches_every_variant::<json::Json>(());
    assert_reaches_every_variant::<lox::Lox>(());
    assert_reaches_every_variant::<mixed::nan::Mixed>(());
    assert_reaches_every_variant::<scheme::Scheme>(());
    assert_reaches_every_variant::<smalltalk::Smalltalk>(());
    assert_reaches_every_variant::<script::Script>(());
    assert_reaches_every_variant::<template::Template>(());
    gc_arena::arena::rootless_mutate(|context| {
        assert_reaches_every_variant::<register::Register<'_>>(context)
    });
    gc_arena::arena::rootless_mutate(|context| assert_reaches_every_variant::<lua::Lua<'_>>(context));
    assert_eq!(scheme::SchemeKind::ALL.len(), 37);
}
