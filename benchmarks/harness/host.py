"""A Rust crate outside the workspace that embeds Prolog, as a user's would."""
import json
import shutil

from .process import output
from .settings import ROOT, WORK

TARGET = WORK / "hosts" / "target"


def write(name, main, sources=(), signatures=(), extra=""):
    """Write a crate whose program, if it has sources, is called `name`. Returns its folder."""
    folder = WORK / "hosts" / name
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "src").mkdir(parents=True)
    (folder / "src" / "main.rs").write_text(main)
    manifest = f'[workspace]\n[package]\nname = "{name}"\nedition = "2024"\n[profile.release]\nstrip = true\n'
    if sources:
        path = lambda crate: f"{{ path = {json.dumps(str(ROOT / crate))}, default-features = false }}"
        manifest += f"[build-dependencies]\nsprolog = {path('compiler')}\n"
        manifest += f"[dependencies]\nsprolog-runtime = {path('runtime')}\n"
        calls = [f".file({json.dumps(str(source))})" for source in sources]
        calls += [f".signature({json.dumps(line)})" for line in signatures]
        script = f'fn main() -> Result<(), sprolog::Error> {{ sprolog::Build::new("{name}"){"".join(calls)}.compile() }}'
        (folder / "build.rs").write_text(script)
        shutil.copy(ROOT / "Cargo.lock", folder)
    (folder / "Cargo.toml").write_text(manifest + extra)
    return folder


def build(folder):
    """Returns the executable."""
    output("cargo", "build", "--release", "--target-dir", TARGET, cwd=folder)
    return TARGET / "release" / folder.name
