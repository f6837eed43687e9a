//! Instructions linked by reference, so that stepping and jumping need no bounds check.

use std::sync::OnceLock;

use crate::bytecode::{Op, Program};

/// A point in the program, named by the instruction just before it.
pub type Ip = &'static Step;

pub struct Step {
    pub op: Op,
    pub line: u32,
    pub next: Ip,
    /// Where `op` jumps to. It is set last, because a loop is a cycle.
    pub target: OnceLock<Ip>,
}

/// Stands before the first instruction and after the last. It never runs.
const PADDING: Op = Op::Return { src: 0 };
static END: Step = Step::new(PADDING, 0);

impl Step {
    const fn new(op: Op, line: u32) -> Self {
        Self { op, line, next: &END, target: OnceLock::new() }
    }
}

/// Returns the point before each address. The steps live until the process ends.
pub fn link(program: &Program) -> Vec<Ip> {
    let mut steps = vec![Step::new(PADDING, 0)];
    steps.extend(program.code.iter().zip(&program.lines).map(|(&op, &line)| Step::new(op, line)));

    let mut points: Vec<Ip> = Vec::new();
    for step in steps.leak().iter_mut().rev() {
        step.next = points.last().unwrap_or(&step.next);
        points.push(step);
    }
    points.reverse();

    for step in &points {
        if let Some((&mut to, _)) = { step.op }.jump_mut() {
            step.target.get_or_init(|| points[to as usize]);
        }
    }
    points
}
