// Times NTL's extended gcd over F_2. It reads and prints what flint.py does.
#include <NTL/GF2X.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

static NTL::GF2X read(const std::string& text) {
    NTL::GF2X polynomial;
    std::istringstream coefficients(text);
    for (long degree = 0, coefficient; coefficients >> coefficient; degree++) NTL::SetCoeff(polynomial, degree, coefficient);
    return polynomial;
}

static std::string write(const NTL::GF2X& polynomial) {
    std::string text;
    for (long degree = 0; degree <= NTL::deg(polynomial); degree++) {
        text += std::string(degree ? " " : "") + (NTL::IsOne(NTL::coeff(polynomial, degree)) ? "1" : "0");
    }
    return text;
}

int main() {
    std::vector<std::array<NTL::GF2X, 2>> inputs;
    std::string line;
    for (std::getline(std::cin, line); std::getline(std::cin, line);) {
        inputs.push_back({read(line.substr(0, line.find(';'))), read(line.substr(line.find(';') + 1))});
    }
    NTL::GF2X gcd, s, t;
    double best = 1e9;
    for (double spent = 0; spent < 0.2;) {
        const auto start = std::chrono::steady_clock::now();
        for (const auto& [a, b] : inputs) NTL::XGCD(gcd, s, t, a, b);
        const double elapsed = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        best = std::min(best, elapsed);
        spent += elapsed;
    }
    std::cout << best / inputs.size() << '\n';
    for (const auto& [a, b] : inputs) {
        NTL::XGCD(gcd, s, t, a, b);
        std::array<std::string, 3> results = {write(gcd), write(s), write(t)};
        std::sort(results.begin(), results.end());
        std::cout << results[0] << ';' << results[1] << ';' << results[2] << '\n';
    }
}
