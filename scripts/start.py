"""Install hypermod if need be, and run it with these arguments."""

import os
import sys

from environment import PYTHON, prepare, run

if __name__ == "__main__":
    prepare()
    command = [str(PYTHON), "-m", "hypermod_explorer", *sys.argv[1:]]
    if os.name == "posix":
        os.execv(command[0], command)  # hypermod takes this process over, so every signal goes straight to it
    run(*command)
