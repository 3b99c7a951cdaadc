cmake_minimum_required(VERSION 3.18)
project(mimikopi LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
