# Settings, randomness, narration and progress.

from sage.misc.randstate import current_randstate

from sage_ffmat._native import reports as _reports


cdef extern from "binding/host.hpp" namespace "ffmat::binding":
    void install_hooks(object is_narrating, object narrate, object progress)
    string c_library_mismatch "ffmat::binding::library_mismatch"() except +raise_core_error


cdef extern from "ffmat/support/runtime.hpp":
    cdef struct CSettings "ffmat::Settings":
        size_t threads
        size_t orbit_length
        size_t kernel_dimension
        size_t memory

    CSettings c_settings "ffmat::settings()"


def library_mismatch():
    """Return why the libraries in use are not those of the build, or an empty string."""
    return c_library_mismatch().decode()


def get_settings():
    return c_settings


def set_settings(dict values):
    global c_settings
    c_settings = values


cdef CRandom sage_random() except *:
    """Return a generator that follows ``set_random_seed``."""
    state = current_randstate()
    return CRandom(<uint64_t> state.c_random() << 32 | <uint64_t> state.c_random())


install_hooks(_reports.is_narrating, _reports.narrate, _reports.progress)
