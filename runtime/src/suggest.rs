//! What was probably meant by a predicate that does not exist.

use crate::syntax::write_atom;

const MOST_SUGGESTIONS: usize = 3;

/// A name and an arity.
pub type Indicator<'a> = (&'a str, usize);

/// `did you mean parent/2?`, from those that have the same name, or else one that is a slip away.
pub fn did_you_mean<'a>(
    (wanted, wanted_arity): Indicator<'_>,
    known: impl Iterator<Item = Indicator<'a>>,
) -> Option<String> {
    let length = wanted.chars().count();
    let most_slips = (length / 3).min(2);
    let ranked = known.filter(|(name, _)| !name.starts_with('$')).filter_map(|(name, arity)| {
        let is_near = name.chars().count().abs_diff(length) <= most_slips;
        let slips = is_near.then(|| strsim::osa_distance(wanted, name))?;
        // A name that is both misspelt and of another arity is most often a coincidence.
        let fits = slips == 0 || slips <= most_slips && arity == wanted_arity;
        (fits && (name, arity) != (wanted, wanted_arity)).then_some((slips, name, arity))
    });
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_by_key(|&(slips, name, arity)| (slips, arity.abs_diff(wanted_arity), name, arity));
    ranked.dedup();
    let nearest = ranked.first()?.0.max(1);
    let best = ranked.iter().take_while(|&&(slips, ..)| slips <= nearest).take(MOST_SUGGESTIONS);
    let texts = best.map(|&(_, name, arity)| indicator_text((name, arity)));
    Some(format!("did you mean {}?", texts.collect::<Vec<_>>().join(" or ")))
}

pub fn indicator_text((name, arity): Indicator<'_>) -> String {
    let mut text = String::new();
    write_atom(&mut text, name, true);
    format!("{text}/{arity}")
}
