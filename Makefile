# The C++ core on its own: a static library, its GoogleTest program and its checks.
# setup.py links the same library into the Python extension, so each file is compiled once.
#
#   make library                 build/core/libffmat.a
#   make test                    build and run the core's tests; FILTER='Field*' selects some
#   make test TESTS=field        compile only tests/core/field_test.cpp
#   make test SANITIZE=1         the same under AddressSanitizer and UBSan
#   make tidy                    clang-tidy, on the files that changed since its last run
#
# CXX, CPPFLAGS, CXXFLAGS, LDFLAGS and PKG_CONFIG_PATH are honoured. There is no -march flag:
# the kernels choose their instruction set at run time.

ifdef SANITIZE
BUILD ?= build/sanitize
MODE_FLAGS := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all \
              -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS
else
BUILD ?= build/core
MODE_FLAGS := -O3 -ffp-contract=fast
endif

CCACHE ?= $(shell command -v ccache)
PKG_CONFIG ?= pkg-config
PYTHON ?= python3
PYTHON_INCLUDE ?= $(shell '$(PYTHON)' -c 'import sysconfig; print(sysconfig.get_path("include"))')
FILTER ?= *

SINGULAR_FLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --silence-errors --cflags Singular))
SINGULAR_LIBS := $(shell $(PKG_CONFIG) --silence-errors --libs Singular)
LANGUAGE_FLAGS := -std=c++17 -Isrc $(SINGULAR_FLAGS) $(CPPFLAGS)
COMPILE_FLAGS := $(LANGUAGE_FLAGS) $(MODE_FLAGS) -Wall -Wextra -fPIC -fvisibility=hidden -pthread \
                 $(CXXFLAGS)
PYTHON_FLAGS = -isystem '$(PYTHON_INCLUDE)' -fno-strict-aliasing -DNDEBUG
LINK_FLAGS := $(LDFLAGS) $(SINGULAR_LIBS) -lflint -lgmp -ldl -pthread

SOURCES := $(sort $(shell find src/ffmat -name '*.cpp' 2>/dev/null))
ALL_TEST_SOURCES := $(sort $(wildcard tests/core/*.cpp))
ifdef TESTS
TEST_SOURCES := $(TESTS:%=tests/core/%_test.cpp) $(filter-out %_test.cpp,$(ALL_TEST_SOURCES))
else
TEST_SOURCES := $(ALL_TEST_SOURCES)
endif
BINDING_SOURCES := $(sort $(wildcard sage_ffmat/_native/binding/*.cpp))
OBJECTS := $(SOURCES:%.cpp=$(BUILD)/%.o)
TEST_OBJECTS := $(TEST_SOURCES:%.cpp=$(BUILD)/%.o)

.PHONY: library extension test tidy clean language-flags link-flags always
.DELETE_ON_ERROR:

library: $(BUILD)/libffmat.a

test: $(BUILD)/core_tests
	$< --gtest_brief=1 --gtest_filter='$(FILTER)'

clean:
	rm -rf build sage_ffmat/_native/*.so

language-flags:
	@echo $(LANGUAGE_FLAGS)

link-flags:
	@echo $(LINK_FLAGS)

# Rewrites the target only when its text changes, so that new flags or a removed file rebuild.
record = @mkdir -p $(@D); echo '$(1)' | cmp -s - $@ || echo '$(1)' > $@

$(BUILD)/flags.txt: always
	$(call record,$(CXX) $(COMPILE_FLAGS))

$(BUILD)/objects.txt: always
	$(call record,$(OBJECTS))

$(BUILD)/test_objects.txt: always
	$(call record,$(TEST_OBJECTS))

define compile
@echo compiling $<
@mkdir -p $(@D)
@$(CCACHE) $(CXX) $(COMPILE_FLAGS) $(1) -MD -MP -c $< -o $@
endef

$(BUILD)/src/%.o: src/%.cpp $(BUILD)/flags.txt
	$(call compile)

# The tests spend their time in the library; optimising them would only slow the build.
$(BUILD)/tests/%.o: tests/%.cpp $(BUILD)/flags.txt
	$(call compile,-O0)

$(BUILD)/libffmat.a: $(OBJECTS) $(BUILD)/objects.txt
	@rm -f $@
	@$(AR) qcs $@ $(OBJECTS)

$(BUILD)/core_tests: $(TEST_OBJECTS) $(BUILD)/libffmat.a $(BUILD)/test_objects.txt
	@echo linking $@
	@$(CXX) $(MODE_FLAGS) $(filter-out %.txt,$^) -lgtest_main -lgtest $(LINK_FLAGS) -o $@

# For setup.py, which names the extension's file, a folder for the binding, and the Python.
ifdef EXTENSION
BINDING_OBJECTS := $(BINDING_SOURCES:sage_ffmat/_native/binding/%.cpp=$(BINDING)/%.o)

extension: $(EXTENSION)

$(BUILD)/binding.txt: always
	$(call record,$(BINDING_OBJECTS))

$(EXTENSION): $(BINDING)/core.o $(BINDING_OBJECTS) $(BUILD)/libffmat.a $(BUILD)/binding.txt
	@echo linking $@
	@mkdir -p $(@D)
	@$(CXX) -shared $(filter-out %.txt,$^) $(LINK_FLAGS) -o $@

$(BINDING)/core.cpp: sage_ffmat/_native/_core.pyx $(wildcard sage_ffmat/_native/binding/*.px[di])
	@echo translating $<
	@mkdir -p $(@D)
	@'$(PYTHON)' -W ignore -m cython --cplus -3 -X auto_pickle=False,binding=False $< -o $@

# Cython's output only passes objects along, so it is compiled for a short build.
$(BINDING)/core.o: $(BINDING)/core.cpp $(BUILD)/flags.txt
	$(call compile,$(PYTHON_FLAGS) -Isage_ffmat/_native -Og -w -fwrapv)

$(BINDING)/%.o: sage_ffmat/_native/binding/%.cpp $(BUILD)/flags.txt
	$(call compile,$(PYTHON_FLAGS))

-include $(BINDING)/core.d $(BINDING_OBJECTS:.o=.d)
endif

TIDY_SOURCES := $(SOURCES) $(BINDING_SOURCES) $(ALL_TEST_SOURCES) $(wildcard benchmarks/*.cpp)
HEADERS := $(shell find benchmarks sage_ffmat src tests -name '*.hpp' 2>/dev/null)

tidy: $(TIDY_SOURCES:%=build/tidy/%.ok)

build/tidy/%.ok: % $(HEADERS) .clang-tidy
	@echo checking $<
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(LANGUAGE_FLAGS) $(PYTHON_FLAGS) -Wall -Wextra -fno-caret-diagnostics
	@touch $@

-include $(OBJECTS:.o=.d) $(TEST_OBJECTS:.o=.d)
