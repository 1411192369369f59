//! The text that one call of `format/2` makes, and its columns.

use std::iter::repeat_n;

use smallvec::SmallVec;

pub struct Page {
    pub text: String,
    /// Where the first `counted` bytes of the text end. Most calls never ask.
    column: usize,
    counted: usize,
    /// The column of the last stop.
    pub last_stop: usize,
    /// The places since then that can stretch.
    fills: SmallVec<[Fill; 2]>,
}

struct Fill {
    offset: usize,
    character: char,
}

impl Page {
    pub fn new(column: usize) -> Self {
        Self {
            text: String::with_capacity(128),
            column,
            counted: 0,
            last_stop: 0,
            fills: SmallVec::new(),
        }
    }

    pub fn column(&mut self) -> usize {
        for character in self.text[self.counted..].chars() {
            self.column = match character {
                '\n' => 0,
                // One short of the tab stop, as SWI-Prolog counts it here.
                '\t' => (self.column + 1) | 7,
                _ => self.column + 1,
            };
        }
        self.counted = self.text.len();
        self.column
    }

    pub fn add_fill(&mut self, character: char) {
        self.fills.push(Fill { offset: self.text.len(), character });
    }

    /// Stretches the text to a column. The fills share the padding, and the middle ones get what is over.
    /// Text that is already too long counts as ending there, so later columns keep their widths.
    pub fn stop_at(&mut self, column: usize) {
        let padding = column.saturating_sub(self.column());
        if self.fills.is_empty() {
            self.add_fill(' ');
        }
        let count = self.fills.len();
        for (index, Fill { offset, character }) in self.fills.drain(..).enumerate().rev() {
            let turn = 2 * index.abs_diff(count / 2) - usize::from(index > count / 2);
            let share = padding / count + usize::from(turn < padding % count);
            self.text.insert_str(offset, &repeat_n(character, share).collect::<String>());
        }
        (self.column, self.last_stop, self.counted) = (column, column, self.text.len());
    }

    /// The text up to the column that is still open.
    pub fn settled(&self) -> &str {
        &self.text[..self.fills.first().map_or(self.text.len(), |fill| fill.offset)]
    }
}
