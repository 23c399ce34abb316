"""Pygments gives the same tokens with nerode in the place of re."""

import json
import subprocess
import sys
from pathlib import Path


def test_every_lexer_with_no_refused_feature_agrees():
    script = Path(__file__).with_name("pygments_tokens.py")
    theirs, ours = (json.loads(subprocess.check_output([sys.executable, script, engine]))
                    for engine in ("re", "nerode"))
    accepted = [name for name, result in ours.items() if result != "refused"]
    print(f"{len(accepted)} of {len(ours)} lexers use no refused feature")
    assert len(accepted) > 0.7 * len(ours)
    assert {name: ours[name] for name in accepted if ours[name] != theirs[name]} == {}
