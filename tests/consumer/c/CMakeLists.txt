# A project in C alone that uses Nerode. scripts/check-c-package builds it outside the checkout.
cmake_minimum_required(VERSION 3.25)
project(c_consumer LANGUAGES C)

find_package(nerode CONFIG REQUIRED ${COMPONENTS})

add_executable(c_consumer main.c)
target_link_libraries(c_consumer PRIVATE nerode::c)
