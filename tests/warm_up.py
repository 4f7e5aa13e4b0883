"""Compile the kernels once, so that the tests' many processes do not each do so."""

from hypermod_explorer.state.warm_up import compile_into_cache

if __name__ == "__main__":
    compile_into_cache()
