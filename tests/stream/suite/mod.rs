mod blocks;
mod callbacks;
mod cuts;
mod faults;
mod interface;
mod lexers;
mod linear_time;
mod promptness;
