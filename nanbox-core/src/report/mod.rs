//! Ways to look at a [`Layout`](crate::Layout). They read the plan and nothing else.
