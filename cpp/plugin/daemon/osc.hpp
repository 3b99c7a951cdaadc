// As much of OSC over TCP as the daemon's protocol needs. A library would have to be built for
// each system, and its own sockets and threads kept out of the host's way.
#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace mimikopi::plugin {

using Atom = std::variant<int32_t, float, std::string, std::vector<float>>;

struct Message {
  std::string address;
  std::vector<Atom> atoms;

  // Empty, or zero, if there is none of that type.
  [[nodiscard]] std::string Text(size_t index) const { return Get<std::string>(index); }
  [[nodiscard]] int32_t Whole(size_t index) const { return Get<int32_t>(index); }
  [[nodiscard]] float Number(size_t index) const { return Get<float>(index); }

 private:
  template <typename Type>
  [[nodiscard]] Type Get(size_t index) const {
    const Type* value = index < atoms.size() ? std::get_if<Type>(&atoms[index]) : nullptr;
    return value != nullptr ? *value : Type{};
  }
};

// With its length in front. Samples go as a blob.
std::string Framed(const Message& message);
// Takes the whole packets off the front of `bytes`. None if they are not OSC.
std::optional<std::vector<Message>> TakeMessages(std::string& bytes);

}  // namespace mimikopi::plugin
