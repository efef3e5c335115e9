// Makes libSingular ready for polynomial arithmetic, whoever else uses it in this process.
#pragma once

namespace ffmat {

// Call before any use of libSingular; later calls cost nothing. A copy that the host has already
// initialised is left as it is. kUnsupported if Singular's tables of small fields are missing.
void set_up_singular();

}  // namespace ffmat
