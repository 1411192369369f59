//! Whether text for a terminal may have colour.

use std::env;

use super::builtins;

builtins! {
    Simple "$colour_is_welcome" / 0 => |_, []| Ok(is_welcome()),
}

pub(crate) fn is_welcome() -> bool {
    let is_declined = env::var_os("NO_COLOR").is_some_and(|set| !set.is_empty());
    // An old Windows console shows escapes as text, and sets neither variable.
    let is_able = match env::var_os("TERM") {
        Some(kind) => kind != "dumb",
        None => env::var_os("WT_SESSION").is_some(),
    };
    is_able && !is_declined
}
