#pragma once

#include "core/automata/automaton.hpp"
#include "core/task/links.hpp"
#include "core/task/names.hpp"

#include <boost/pfr/core.hpp>
#include <cstring>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <tuple>
#include <variant>

/// Plain structs as bytes, between the page and its Workers. Both ends run the same build and nothing is stored,
/// so the layout is free to change.
namespace laconic::wire {

/// Whether a value is nothing but its bytes. Padding does not count as such, because the bytes also serve as keys.
// NOLINTNEXTLINE(bugprone-dynamic-static-initializers): it is a constant
template <class T> inline constexpr bool is_raw = std::is_scalar_v<T> || std::has_unique_object_representations_v<T>;

template <class T, template <class...> class Template> inline constexpr bool is_a = false;
template <template <class...> class Template, class... Arguments>
inline constexpr bool is_a<Template<Arguments...>, Template> = true;

/// A vector that is copied in one piece. `std::vector<bool>` is not, since it packs its items into bits.
template <class T> inline constexpr bool is_raw_vector = false;
template <class Item> // NOLINTNEXTLINE(bugprone-dynamic-static-initializers): it is a constant
inline constexpr bool is_raw_vector<std::vector<Item>> = is_raw<Item> && !std::is_same_v<Item, bool>;

template <class T, class Visit> void each_field(T& value, Visit visit) {
  if constexpr (requires { value.all_fields(); }) {
    static_assert(std::tuple_size_v<decltype(value.all_fields())> == boost::pfr::tuple_size_v<std::remove_const_t<T>>);
    std::apply([&visit](auto&... fields) { (visit(fields), ...); }, value.all_fields());
  } else {
    boost::pfr::for_each_field(value, visit);
  }
}

class Writer {
public:
  std::string bytes;

  template <class T> void put(const T& value) {
    if constexpr (is_raw<T>) {
      bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else if constexpr (std::is_same_v<T, std::string> || is_raw_vector<T>) {
      put(value.size());
      bytes.append(reinterpret_cast<const char*>(value.data()), value.size() * sizeof value[0]);
    } else if constexpr (is_a<T, std::vector> || is_a<T, std::map>) {
      put(value.size());
      for (const typename T::value_type& item : value) {
        put(item);
      }
    } else if constexpr (is_a<T, std::pair>) {
      put(value.first);
      put(value.second);
    } else if constexpr (is_a<T, Names>) {
      put(value.size());
      for (const auto name : value.ids()) {
        put(value[name].size());
        bytes += value[name];
      }
    } else if constexpr (std::is_same_v<T, LinkSet>) {
      put(value.list());
    } else if constexpr (is_a<T, std::optional>) {
      put(value.has_value());
      if (value) {
        put(*value);
      }
    } else if constexpr (is_a<T, std::variant>) {
      put(value.index());
      std::visit([this](const auto& held) { this->put(held); }, value);
    } else if constexpr (std::is_same_v<T, Automaton>) {
      put(value.state_count());
      put(value.transitions());
    } else {
      each_field(value, [this](const auto& field) { this->put(field); });
    }
  }
};

class Reader {
public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  template <class T> T take() {
    T value{};
    get(value);
    return value;
  }

private:
  std::string_view next(std::size_t size) {
    if (size > rest_.size()) {
      throw std::length_error("a message between the page and its Worker is cut off");
    }
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  template <class... Types> void get_variant(std::variant<Types...>& value) {
    const auto wanted = take<std::size_t>();
    std::size_t index = 0;
    ((index++ == wanted ? void(value = take<Types>()) : void()), ...);
  }

  template <class T> void get_items(T& value) {
    const auto count = take<std::size_t>();
    if constexpr (is_raw_vector<T>) {
      const std::string_view items = next(count * sizeof value[0]);
      value.resize(count);
      items.copy(reinterpret_cast<char*>(value.data()), items.size());
    } else {
      for (std::size_t index = 0; index < count; ++index) {
        if constexpr (is_a<T, Names>) {
          value.add(next(take<std::size_t>()));
        } else if constexpr (is_a<T, std::map>) {
          get(value[take<typename T::key_type>()]);
        } else {
          value.push_back(take<typename T::value_type>());
        }
      }
    }
  }

  template <class T> void get(T& value) {
    if constexpr (is_raw<T>) {
      std::memcpy(static_cast<void*>(&value), next(sizeof value).data(), sizeof value);
    } else if constexpr (std::is_same_v<T, std::string>) {
      value = next(take<std::size_t>());
    } else if constexpr (is_a<T, std::vector> || is_a<T, std::map> || is_a<T, Names>) {
      get_items(value);
    } else if constexpr (is_a<T, std::pair>) {
      get(value.first);
      get(value.second);
    } else if constexpr (std::is_same_v<T, LinkSet>) {
      value = LinkSet(take<Links>());
    } else if constexpr (is_a<T, std::optional>) {
      if (take<bool>()) {
        get(value.emplace(typename T::value_type()));
      }
    } else if constexpr (is_a<T, std::variant>) {
      get_variant(value);
    } else if constexpr (std::is_same_v<T, Automaton>) {
      const auto state_count = take<std::size_t>();
      value = Automaton(state_count, take<std::vector<Transition>>());
    } else {
      each_field(value, [this](auto& field) { this->get(field); });
    }
  }

  std::string_view rest_;
};

template <class T> std::string encode(const T& value) {
  Writer writer;
  writer.put(value);
  return std::move(writer.bytes);
}

template <class T> T decode(std::string_view bytes) { return Reader(bytes).take<T>(); }

} // namespace laconic::wire
