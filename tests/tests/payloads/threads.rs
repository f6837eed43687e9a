//! Packed values that cross threads.

use std::sync::{Arc, Barrier, Mutex};
use std::thread;

use nanbox_tests::each_encoding;

const THREADS: usize = 4;

each_encoding!(
    #[derive(Clone, Debug)]
    enum Value {
        Float(f64),
        #[nanbox(spill)]
        Text(Arc<str>),
        Counter(Arc<Mutex<u64>>),
    }

    #[test]
    fn threads_clone_change_and_drop_one_spilled_value() {
        let text: Arc<str> = "shared".into();
        let shared = PackedValue::Text(Arc::clone(&text));
        let start = Barrier::new(THREADS);
        let work = || {
            start.wait();
            for _ in 0..500 {
                let [mut changed, taken, _dropped] = [shared.clone(), shared.clone(), shared.clone()];
                *changed.as_text_mut().unwrap() = "mine".into();
                assert_eq!(&*taken.into_text().unwrap(), "shared");
            }
        };
        thread::scope(|scope| (0..THREADS).for_each(|_| drop(scope.spawn(work))));
        assert_eq!(Arc::strong_count(&text), 2);
        drop(shared);
        assert_eq!(Arc::strong_count(&text), 1);
    }

    #[test]
    fn whichever_thread_is_last_frees_the_cell() {
        let text: Arc<str> = "shared".into();
        let batch: Vec<_> = (0..200).map(|_| PackedValue::Text(Arc::clone(&text))).collect();
        let start = &Barrier::new(THREADS);
        let freed: i64 = thread::scope(|scope| {
            let workers = vec![batch; THREADS].into_iter().map(|mut batch| {
                scope.spawn(move || {
                    start.wait();
                    -allocation_counter::measure(|| batch.clear()).count_current
                })
            });
            workers.collect::<Vec<_>>().into_iter().map(|worker| worker.join().unwrap()).sum()
        });
        assert_eq!((freed, Arc::strong_count(&text)), (200, 1));
    }

    #[test]
    fn a_view_can_be_sent() {
        let counter = PackedValue::Counter(Arc::default());
        let view = counter.as_counter().unwrap();
        thread::scope(|scope| {
            (0..THREADS).for_each(|_| drop(scope.spawn(move || *view.lock().unwrap() += 1)))
        });
        assert_eq!(*view.lock().unwrap(), THREADS as u64);
    }
);
