//! Keeps a shelf of the cache within its budget, by deleting what has gone unused for longest.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use walkdir::WalkDir;

use super::cache::{Key, open_guard, open_lock};

/// How much a shelf may hold. Entries in use can take it over.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub entries: usize,
    pub bytes: u64,
}

struct Stored {
    folder: PathBuf,
    last_use: SystemTime,
}

pub(super) fn prune(shelf: &Path, budget: Budget) -> io::Result<()> {
    let guard = open_guard(shelf)?;
    guard.lock()?;
    let mut stored: Vec<_> = fs::read_dir(shelf)?.filter_map(|it| Stored::of(&it.ok()?)).collect();
    stored.sort_by_key(|entry| Reverse(entry.last_use));
    let mut bytes = 0;
    for (newer, entry) in stored.iter().enumerate() {
        let size = entry.size();
        let fits = newer < budget.entries && bytes + size <= budget.bytes;
        if fits || entry.delete().is_err() {
            bytes += size;
        }
    }
    Ok(())
}

impl Stored {
    /// The entry that a lock file stands for. Files with other names are not ours to delete.
    fn of(file: &fs::DirEntry) -> Option<Self> {
        Key::parse(file.file_name().to_str()?.strip_suffix(".lock")?)?;
        let last_use = file.metadata().ok()?.modified().ok()?;
        Some(Self { folder: file.path().with_extension(""), last_use })
    }

    fn size(&self) -> u64 {
        let files = WalkDir::new(&self.folder).into_iter();
        files.filter_map(|file| file.ok()?.metadata().ok()).map(|file| file.len()).sum()
    }

    /// Fails if the entry is in use. Renames it first, so that a kill leaves no half of one.
    fn delete(&self) -> io::Result<()> {
        let lock_path = self.folder.with_extension("lock");
        let lock = open_lock(&lock_path)?;
        lock.try_lock()?;
        let doomed = self.folder.with_extension("doomed");
        if doomed.exists() {
            fs::remove_dir_all(&doomed)?;
        }
        if self.folder.exists() {
            fs::rename(&self.folder, &doomed)?;
            fs::remove_dir_all(&doomed)?;
        }
        drop(lock);
        fs::remove_file(lock_path)
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn the_least_recently_used_go_first_and_strangers_stay() {
        let shelf = tempfile::tempdir().unwrap();
        let names =
            [format!("{:032}", 1), format!("{:032}", 2), format!("{:032}", 3), "mine".into()];
        let folders = names.map(|name| shelf.path().join(name));
        for (folder, last_use) in folders.iter().zip([30, 10, 20, 1]) {
            fs::create_dir(folder).unwrap();
            fs::write(folder.join("file"), [0; 100_000]).unwrap();
            let lock = open_lock(&folder.with_extension("lock")).unwrap();
            lock.set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(last_use)).unwrap();
        }
        prune(shelf.path(), Budget { entries: 10, bytes: 250_000 }).unwrap();
        assert_eq!(folders.map(|folder| folder.exists()), [true, false, true, true]);
    }
}
