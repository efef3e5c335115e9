#include "ffmat/ring/singular_setup.hpp"

#include <Singular/libsingular.h>
#include <dlfcn.h>
#include <polys/ext_fields/algext.h>
#include <resources/feResource.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <string>

#include "ffmat/support/error.hpp"

namespace ffmat {
namespace {

Dl_info own_library() {
  Dl_info library;
  ensure(dladdr(reinterpret_cast<void*>(&naInitChar), &library) != 0, "libSingular has no file");
  return library;
}

// Only the interpreter's start makes the base package.
bool is_private_copy() { return basePack == nullptr; }

// The folder with the tables that belong to the library in use. Without them a gcd over a small
// field ends the process.
std::string folder_of_tables() {
  const Dl_info library = own_library();
  // A buffer from the C library may be that of a preloaded allocator, which our free() is not.
  std::array<char, PATH_MAX> file{};
  std::string prefix = realpath(library.dli_fname, file.data()) != nullptr ? file.data() : "";
  while (!prefix.empty()) {
    prefix.resize(prefix.rfind('/'));
    for (const char* folder : {"/share/singular/factory", "/share/factory"}) {
      if (access((prefix + folder + "/gftables/4").c_str(), R_OK) == 0) return prefix + folder;
    }
  }
  throw Error(Error::Kind::kUnsupported,
              "several variables need Singular's tables of finite fields (factory/gftables); "
              "on Debian, install the package singular-data");
}

void set_resource(char id, const std::string& value) {
  for (feResourceConfig resource = feResourceConfigs; resource->key != nullptr; ++resource) {
    if (resource->id == id) resource->value = strdup(value.c_str());
  }
}

// siInit() is not called: it starts the interpreter, changes PATH, and follows environment
// variables that may describe another Singular, such as the one in passagemath's wheels.
void set_up_private_copy() {
  set_resource('s', folder_of_tables());
  // Singular's plug-ins of specialised loops name no library of their own, so they would take
  // their allocator from any other Singular in the process. Its built-in loops serve instead.
  set_resource('P', "/dev/null");
  feWarn = FALSE;
  nRegister(n_algExt, naInitChar);
  factoryError = WerrorS;
}

}  // namespace

void set_up_singular() {
  static bool is_ready = false;
  if (!is_ready && is_private_copy()) set_up_private_copy();
  is_ready = true;
}

void replace_foreign_loops(ip_sring* ring) {
  if (!is_private_copy()) return;
  const Dl_info library = own_library();
  const std::unique_ptr<void, int (*)(void*)> handle(
      dlopen(library.dli_fname, RTLD_NOW | RTLD_NOLOAD), dlclose);
  ensure(handle != nullptr, "libSingular cannot be opened");
  std::array<void*, sizeof(p_Procs_s) / sizeof(void*)> loops{};
  std::memcpy(loops.data(), ring->p_Procs, sizeof(loops));
  for (void*& address : loops) {
    Dl_info found;
    if (dladdr(address, &found) == 0 || found.dli_fbase == library.dli_fbase) continue;
    const std::string name = found.dli_sname == nullptr ? "" : found.dli_sname;
    const std::string general =
        name.substr(0, name.find("__Field")) + "__FieldGeneral_LengthGeneral_OrdGeneral";
    address = dlsym(handle.get(), general.c_str());
    ensure(address != nullptr, "libSingular lacks a general version of one of its loops");
  }
  std::memcpy(ring->p_Procs, loops.data(), sizeof(loops));
}

}  // namespace ffmat
