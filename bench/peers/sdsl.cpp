// Drives sdsl's FM-index for the benchmark.
//   sdsl build TEXT INDEX FOLDER         FOLDER takes the scratch files
//   sdsl count INDEX PATTERNS LENGTH     prints the seconds per pattern and the total count
#include <chrono>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <sdsl/suffix_arrays.hpp>
#include <string>

using Index = sdsl::csa_wt<sdsl::wt_huff<sdsl::hyb_vector<>>, 32, 64>;

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  Index index;
  if (std::string(argv[1]) == "build") {
    sdsl::cache_config scratch(true, argv[4]);
    sdsl::construct(index, argv[2], scratch, 1);
    return sdsl::store_to_file(index, argv[3]) ? 0 : 2;
  }
  if (!sdsl::load_from_file(index, argv[2])) return 2;
  std::ifstream file(argv[3], std::ios::binary);
  const std::string patterns(std::istreambuf_iterator<char>(file), {});
  const size_t length = std::stoul(argv[4]);
  size_t total = 0;
  const auto start = std::chrono::steady_clock::now();
  for (auto at = patterns.begin(); at < patterns.end(); at += length) {
    total += sdsl::count(index, at, at + length);
  }
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::printf("{\"seconds\":%g,\"total\":%zu}\n", time.count() * length / patterns.size(), total);
}
