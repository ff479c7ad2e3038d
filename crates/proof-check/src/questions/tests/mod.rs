//! `scripts/mutate_checker.py` shows that these tests catch an unsound change to each rule and each rounding.

mod files;
mod rounding;
mod strategies;

/// The manual's tree: two robots with radio need 2.9 if the exit is at a corner of a square.
const BY_HAND: &str = "evac proof by questions, format 1
bound 2.9
domain regular 4 radius 1
exit corners
communication wireless
objective last
crashes 0
robot speed 1 range 0 weight 1 start centre must-exit yes
robot speed 1 range 0 weight 1 start centre must-exit yes
turn none
points 0 8192
tree
102
end
";

/// That file with each first text replaced by the second, once.
fn altered(changes: &[[&str; 2]]) -> String {
    changes.iter().fold(BY_HAND.to_owned(), |text, [old, new]| {
        assert!(text.contains(old), "{old}");
        text.replacen(old, new, 1)
    })
}
