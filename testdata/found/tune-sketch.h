const char first[] PROGMEM = "Wren:d=8,o=5,b=125:c,g,e6,4a#,p,2f"; // door
const char second[] = "Lark:d=4,o=6,b=160:"
                      "e,f,8p,a";
