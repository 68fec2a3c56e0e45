// The film curve's slope in the light tones. It steepens local contrast as the game's own curve would.
#define FILM_SLOPE 1.15
