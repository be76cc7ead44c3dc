\echo Use "CREATE EXTENSION pidflo CASCADE" to load this file. \quit

