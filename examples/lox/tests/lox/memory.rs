//! The collector frees garbage, cycles included, and nothing else.

use crate::assert_prints;

#[test]
fn long_chains_are_marked_and_freed_without_recursion() {
    let source = "
        class Link { init(next) { this.next = next; } }
        fun link(next) { fun get() { return next; } return get; }
        var list;
        for (var i = 0; i < 50000; i = i + 1) list = Link(link(list));
        var length = 0;
        for (; list; list = (list.next)()) length = length + 1;
        for (var i = 0; i < 100000; i = i + 1) Link(nil);
        print length;";
    assert_prints(source, "50000\n");
}

/// Each turn leaves a cycle through every type of object, which holds a different string of 256 KiB.
#[test]
#[cfg(target_os = "linux")]
fn garbage_cycles_are_freed() {
    use crate::{LOX, Outcome, Script};

    let script = Script::new(
        "var text = \"x\";
        for (var i = 0; i < 18; i = i + 1) text = text + text;
        for (var i = 0; i < 600; i = i + 1) {
          var cycle;
          class A { m() { return cycle; } }
          cycle = A();
          cycle.m = cycle.m;
          cycle.text = text = text + \"x\";
        }
        print \"done\";",
    );
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", "ulimit -v 150000 && exec \"$0\" \"$1\"", LOX]).arg(&script.0);
    assert_eq!(Outcome::of(&mut shell), Outcome::new(0, "done\n", ""));
}
