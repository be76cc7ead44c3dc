#include "format/address/nena.h"

#include "core/base/span.h"

const NenaColumn nena_columns[] = {
    {"Country", "country"},
    {"A1", "A1"},
    {"State", "A1"},
    {"A2", "A2"},
    {"County", "A2"},
    {"A3", "A3"},
    {"Inc_Muni", "A3"},
    {"A4", "A4"},
    {"Uninc_Comm", "A4"},
    {"A5", "A5"},
    {"Nbrhd_Comm", "A5"},
    {"AddCode", "ADDCODE"},
    {"AddNum_Pre", "HNP"},
    {"Add_Number", "HNO"},
    {"AddNum_Suf", "HNS"},
    {"AddNum_Cmp", "HNC"},
    {"DistMarker", "MP"},
    {"Milepost", "MP"},
    {"Mile_Post", "MP"},
    {"St_PreMod", "PRM"},
    {"St_PreDir", "PRD"},
    {"St_PreTyp", "STP"},
    {"St_PreSep", "STPS"},
    {"St_Name", "RD"},
    {"St_PosTyp", "STS"},
    {"St_PosDir", "POD"},
    {"St_PosMod", "POM"},
    {"Dir_Travel", "DT"},
    {"Post_Comm", "PCN"},
    {"Post_Code", "PC"},
    {"PostCodeEx", "PCE"},
    {"Post_Code4", "PCE"},
    {"LandmkName", "LMK"},
    {"Site", "SITE"},
    {"SubSite", "SUBSITE"},
    {"Structure", "BLD"},
    {"Building", "BLD"},
    {"Wing", "WING"},
    {"Floor", "FLR"},
    {"Unit", "UNIT"},
    {"UnitPreTyp", "UNIT_PRETYPE"},
    {"UnitValue", "UNIT_VALUE"},
    {"Room", "ROOM"},
    {"Section", "SECTION"},
    {"Row", "ROW"},
    {"Row_", "ROW"},
    {"Seat", "SEAT"},
    {"LocMarker", "PN"},
    {"Addtl_Loc", "LOC"},
    {"Place_Type", "PLC"},
};

const int nena_column_count = sizeof nena_columns / sizeof *nena_columns;

int nena_column_index(const char *name)
{
    for (int i = 0; i < nena_column_count; i++)
        if (same_but_for_case(name[0], nena_columns[i].name[0]) &&
            text_equal_nocase(name, nena_columns[i].name))
            return i;
    return -1;
}
