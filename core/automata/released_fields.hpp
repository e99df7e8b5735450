#pragma once

#include <tuple>

// A structured binding must name every field of a struct, so a new field would break programs that were written for a
// release. With these macros, a binding gets just the fields that the struct had then.

/// Goes inside the struct, and lists those fields.
#define LACONIC_RELEASED_FIELDS(...)                                                                                   \
  auto released_fields() { return std::tie(__VA_ARGS__); }                                                             \
  auto released_fields() const { return std::tie(__VA_ARGS__); }                                                       \
  template <std::size_t index> auto& get() { return std::get<index>(released_fields()); }                              \
  template <std::size_t index> auto& get() const { return std::get<index>(released_fields()); }

/// Follows it, in a struct that the page sends to its Workers field by field.
#define LACONIC_LATER_FIELDS(...)                                                                                      \
  auto all_fields() { return std::tuple_cat(released_fields(), std::tie(__VA_ARGS__)); }                               \
  auto all_fields() const { return std::tuple_cat(released_fields(), std::tie(__VA_ARGS__)); }

/// Goes after the namespace.
#define LACONIC_BIND_RELEASED_FIELDS(Struct)                                                                           \
  template <>                                                                                                          \
  struct std::tuple_size<laconic::Struct>                                                                              \
      : std::tuple_size<decltype(std::declval<laconic::Struct&>().released_fields())> {};                              \
  template <std::size_t index>                                                                                         \
  struct std::tuple_element<index, laconic::Struct>                                                                    \
      : std::remove_reference<decltype(std::declval<laconic::Struct&>().template get<index>())> {};
